import { expect, test } from 'vitest';
import { lfmeter, lfmeterJson, lfmeterRefusal } from '../support/cli';

const args = (text) => text.split(' ');
const T = 'estimate --freq 137.5k --height-m 12 --top-m 40';

test('a T meets NEC-2’s 37 mΩ, and is called an estimate with no verdict', () => {
  const flags = args(`${T} --current-a 2 --limit uk --distance-km 5 --distance-km 500 --ground average`);
  const { radiationResistanceOhm, emrpW, limit, sites } = lfmeterJson(flags);
  expect([radiationResistanceOhm, emrpW, limit.verdict]).toEqual([
    expect.closeTo(0.0372, 3),
    expect.closeTo(0.149, 2),
    null,
  ]);
  expect(sites.map(({ hearing }) => hearing)).toEqual(['clear', 'lost']);
  expect(lfmeter(flags).stdout).toMatch(/^Estimated ERP +0\.27 W.*6\.4 dB below.*\(assumed\)/s);
});

test.each([
  [/--current-a, or both/, `${T} --tx-power 100`],
  [/cannot be used with/, `${T} --current-a 1 --loop-area-m2 100`],
  [/cannot be used with/, `${T} --current-a 1 --resistance-ohm 40`],
  [/size is not given/, 'estimate --freq 475k --current-a 1 --top-m 20'],
  [/--height-m.*out of range/, 'estimate --freq 475k --current-a 1 --height-m 0'],
  [/conductivity is needed/, `${T} --current-a 1 --distance-km 5`],
])('an estimate is refused with %s', (message, command) => {
  expect(lfmeterRefusal(args(command))).toMatch(message);
});

const DOVER = { input: 'lat,lon,field_uvm\n50.85,1.61,150\n51.2,1.2,400\n' };
const SURVEY = 'survey - --freq 475k --sigma 2';

test('--coast finds the Strait of Dover, and lowers that site’s ERP alone', () => {
  const [without, coast] = ['', ' --coast'].map(
    (flag) => lfmeterJson(args(`${SURVEY} --tx 51.16,1.34${flag}`), DOVER).points,
  );
  expect(Math.abs(coast[0].seaKm - 33.5)).toBeLessThan(2);
  expect(coast[0].erpW).toBeLessThan(without[0].erpW / 2);
  expect(coast[1]).toMatchObject({ seaKm: 0, erpW: without[1].erpW });
});

test('an exported log keeps its sea, until the transmitter is moved', () => {
  const input = lfmeter(args(`${SURVEY} --tx 51.16,1.34 --coast --csv -`), DOVER).stdout;
  const seaKmWith = (flags) => lfmeterJson(args(`survey -${flags}`), { input }).points[0].seaKm;
  expect(seaKmWith('')).toBeGreaterThan(30);
  expect(seaKmWith(' --tx 50.8,1.75')).toBe(0);
});

test('an exported log whose site was moved warns that its sea is out of date', () => {
  const input = lfmeter(args(`${SURVEY} --tx 51.16,1.34 --coast --csv -`), DOVER).stdout;
  expect(lfmeter(args('survey -'), { input }).stderr).not.toContain('out of date');
  const moved = { input: input.replace('50.85,1.61', '51.15,0.87') };
  expect(lfmeter(args('survey -'), moved).stderr).toContain('The sea on the way to site 1 is out of date');
});

test('a survey is set against the estimate, if the two agree on the kind of antenna', () => {
  const flags = `${SURVEY} --tx 51.16,1.34 --current-a 1 --height-m 12 --top-m 40`;
  const { estimate, bestErpW } = lfmeterJson(args(flags), DOVER);
  expect(estimate.differenceDb).toBeCloseTo(10 * Math.log10(bestErpW / ((0.4477 * 3) / 1.64)), 1);
  expect(lfmeterRefusal(args(`${flags} --loop-axis 70`), DOVER)).toMatch('as a loop and as a vertical');
});
