import { extent, sum } from 'd3-array';
import { version } from '../../../../package.json';
import { formatDuration, formatFixed, formatFrequency } from '../../../common/format';
import { markup } from '../../../survey/markup';
import { frame, linearAxis, timeAxis } from '../../../survey/plots/axes';
import { box, figure, shadeKey, SHADES } from '../../../survey/plots/figure';
import { reportPage } from '../../../survey/report/page';
import { facts, formatTime, paragraph } from '../../../survey/report/parts';
import { type Bin, QUANTITIES, type State, type Trace } from './trace';

const WIDTH_PX = 640;

/** Each has its own shape as well as its own colour. */
const LOOKS = {
  good: { label: 'Reading', style: markup`fill="var(--accent)"` },
  doubtful: { label: 'Doubtful', style: markup`fill="none" stroke="var(--warn)" stroke-width="1.5"` },
  absent: { label: 'No carrier', style: SHADES.muted },
  outage: { label: 'Outage', style: markup`fill="var(--bad)" fill-opacity="0.45"` },
};

const isHeard = ({ state }: Bin): boolean => state === 'good' || state === 'doubtful';

function levelPlot(bins: Bin[], quantity: number, timed: boolean): string {
  const [firstS = 0, lastS = 1] = extent(bins.flatMap(({ seconds }) => seconds));
  const [unit, unitS] = lastS > 3 * 3600 ? ['hours', 3600] : lastS > 180 ? ['minutes', 60] : ['seconds', 1];
  const xOf = (seconds: number): number => (timed ? 1000 * seconds : seconds / unitS);
  const across = timed
    ? timeAxis([xOf(firstS), xOf(lastS)], WIDTH_PX)
    : linearAxis(`Time from the start, ${unit}`, [0, xOf(lastS)]);
  const [lowDb = -100, highDb = 0] = extent(bins.flatMap(({ levels }) => levels[quantity] ?? []));
  const marginDb = Math.max(0.5, (highDb - lowDb) / 8);
  const [bottomDb, topDb] = [lowDb - marginDb, highDb + marginDb];
  const { name, unit: levelUnit } = QUANTITIES[quantity];
  const { heightPx, at, drawn } = frame(WIDTH_PX, across, linearAxis(`${name}, ${levelUnit}`, [bottomDb, topDb]));

  const marks = bins.map(({ state, seconds: [fromS, toS], levels }) => {
    const { style } = LOOKS[state];
    const level = levels[quantity];
    if (level) {
      const [[x, top], [, bottom]] = [level[1], level[0]].map((db) => at(xOf((fromS + toS) / 2), db));
      const half = state === 'good' ? 1.5 : 3;
      return box([x - half, top - half], [x + half, bottom + half], style);
    }
    const [[left, top], [right, bottom]] = [at(xOf(fromS), topDb), at(xOf(toS), bottomDb)];
    return box([left, state === 'outage' ? top : bottom - 14], [Math.max(right, left + 1), bottom], style);
  });
  const legend = Object.entries(LOOKS).map(
    ([key, { label, style }]) => bins.some(({ state }) => state === key) && shadeKey(label, style),
  );
  return figure({ description: `${name} against time`, widthPx: WIDTH_PX, heightPx, content: [drawn, marks], legend });
}

function range(values: readonly number[], format: (value: number) => string): string | null {
  const [low, high] = extent(values);
  return low === undefined || high === undefined ? null : [...new Set([low, high].map(format))].join(' to ');
}

/** One HTML file that needs nothing else. `timed` says that the trace's seconds count from 1970. */
export function monitorReport({ bins, simulated }: Trace, sourceName: string, timed: boolean): string {
  const heard = bins.filter(isHeard);
  // One axis must hold them all, so a log that was calibrated only in part is drawn in dBFS.
  const shared = QUANTITIES.findIndex((_, index) => heard.every(({ levels }) => levels[index]));
  const quantity = heard.length > 0 ? shared : QUANTITIES.length - 1;
  const { name, unit } = QUANTITIES[quantity];
  const inState = (wanted: State): Bin[] => bins.filter(({ state }) => state === wanted);
  const counted = (state: State): string => String(sum(inState(state), ({ count }) => count));
  const seconds = bins.flatMap((bin) => bin.seconds);
  const goodDb = inState('good').flatMap(({ levels }) => levels[quantity] ?? []);
  const summary = facts([
    ['Source', sourceName],
    ['Period', range(seconds, (at) => (timed ? formatTime(new Date(1000 * at).toISOString()) : formatDuration(at)))],
    [
      'Carrier',
      range(
        heard.flatMap(({ frequencyHz }) => frequencyHz ?? []),
        (hz) => formatFrequency(hz, 1),
      ),
    ],
    [name, goodDb.length > 0 && `${range(goodDb, (db) => formatFixed(db, 1))} ${unit}, without the doubtful readings`],
    [
      'Intervals',
      `${counted('good')} good, ${counted('doubtful')} doubtful, ${counted('absent')} with no carrier, ${counted('outage')} in an outage`,
    ],
  ]);
  const title = `${simulated ? 'Simulated level' : 'Level'} against time`;
  const body = markup`${bins.length > 0 ? { source: levelPlot(bins, quantity, timed) } : paragraph('There is no reading yet.')}
${paragraph('A tall mark spans the highest and lowest of several readings. Where nothing is drawn, the monitor was not running.')}
${summary}`;
  return reportPage({ title, byline: `Monitored by lfmeter ${version}.`, simulated }, body);
}
