import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Downconverter } from '../../src/dsp/downconverter';
import { rotate } from '../../src/dsp/rotate';
import { describeShared, sharedPath } from '../support/shared';
import { crashes, formatOf, keyed, mix, shaped, tone, wspr } from '../support/signals';
import { COMPANY, drawing, FORMAT, MODES, offsetOf, rippleControl, search, trial } from '../support/wide-band';

const near = (value, tolerance) => expect.toSatisfy((found) => Math.abs(found - value) <= tolerance);
const at = (frequencyHz, dbfs) => tone({ offsetHz: offsetOf(frequencyHz), dbfs });

describe('with no frequency given, the amateur wins', () => {
  // A carrier that lies on a tooth, and is not 6 dB stronger, is not found; but then nothing else is either.
  const MAY_GO_UNSEEN = { 'a mains comb': 1, 'eLoran’s comb': 4 };

  test.each(Object.keys(COMPANY))('beside %s', async (name) => {
    let unseen = 0;
    for (const [n, [mode, signal]] of Object.entries(MODES).entries()) {
      const { frequencyHz, dbfs, followed } = await trial(signal, COMPANY[name], n + 1);
      if (followed.sink) expect(followed.frequencyHz, mode).toEqual(near(frequencyHz, 9));
      else expect(followed.findings.upperLimitDbfs, mode).toBeGreaterThan(dbfs - 6);
      unseen += Number(!followed.sink);
    }
    expect(unseen).toBeLessThanOrEqual(MAY_GO_UNSEEN[name] ?? 0);
  });

  test.each(['1', '10', '11111111110', '10110010011'])('beside HGA22 repeating the bits %s', async (bits) => {
    for (const seed of [1, 2, 3]) {
      const station = rippleControl(135_430, -35, drawing(seed), [...bits].map(Number));
      const followed = await search(mix(station, at(137_500, -70)), { seconds: 10 * seed });
      expect(followed.frequencyHz).toEqual(near(137_500, 0.1));
    }
  });

  test.each(['steady', 'CW', 'QRSS3', 'WSPR'])('sending %s under HGA22’s telegrams', async (mode) => {
    const draw = drawing(4);
    const amateur = MODES[mode]({ offsetHz: offsetOf(135_750), dbfs: -65 }, draw);
    const followed = await search(mix(rippleControl(135_430, -35, draw), amateur), { seconds: 30 });
    expect(followed.frequencyHz).toEqual(near(135_750, 3));
  });

  test('through crashes that bury it on average', async () => {
    const signal = mix(at(137_500, -95), crashes({ dbfsPerHz: -85, perS: 0.1, decayS: 0.1 }));
    expect(await search(signal, { seconds: 30 })).toMatchObject({ frequencyHz: near(137_500, 0.2) });
  });

  test('among the stations of a busy WSPR window, which are no comb', async () => {
    const draw = drawing(1);
    const station = (frequencyHz, dbfs, seed) => wspr({ offsetHz: offsetOf(frequencyHz), dbfs, seed });
    const rest = Array.from({ length: 12 }, (_, n) => station(draw(137_400, 137_580), draw(-85, -75), n));
    const followed = await search(mix(station(137_595, -71, 20), ...rest), { seconds: 30 });
    expect(followed.frequencyHz).toEqual(near(137_595, 3));
  });

  test('over DCF39, also when it starts late in a recording of part of the band', async () => {
    const format = formatOf(96_000, { centerHz: 185_000 });
    const late = shaped(tone({ offsetHz: 137_500 - 185_000, dbfs: -70 }), (t) => Number(t > 23));
    const followed = await search(mix(tone({ offsetHz: 138_830 - 185_000, dbfs: -30 }), late), { format, seconds: 26 });
    expect(followed).toMatchObject({ frequencyHz: near(137_500, 0.3), searched: { within: '2200 m' } });
  });
});

test.each(['a mains comb', 'eLoran’s comb'])(
  '%s alone is no carrier, and the limit is above its teeth',
  async (name) => {
    const followed = await search(COMPANY[name](-60, drawing(1)));
    expect(followed.sink).toBeNull();
    expect(followed.findings.upperLimitDbfs).toBeGreaterThan(-80);
  },
);

test('many weak lines alike in a dongle’s stream are its spurs, but one that stands out is a carrier', async () => {
  const format = formatOf(12_000, { bits: 8 });
  const spurs = mix(...[-4100, -2950, -310, 1720, 3333, 5010].map((offsetHz, n) => tone({ offsetHz, dbfs: -60 - n })));
  expect(await search(spurs, { format })).toMatchObject({ sink: null, findings: { upperLimitDbfs: near(-58, 1) } });
  const carrier = tone({ offsetHz: 900, dbfs: -50 });
  expect(await search(mix(spurs, carrier), { format })).toMatchObject({ frequencyHz: near(900, 0.1) });
});

describe('a wide search around a frequency', () => {
  const wanted = { frequencyHz: 137_300, searchHz: 400 };

  test('takes the nearest signal, and lists the others, strongest first', async () => {
    const followed = await search(mix(at(137_340, -70), at(137_110, -45), at(137_555, -60), at(136_000, -40)), wanted);
    expect(followed.frequencyHz).toEqual(near(137_340, 0.05));
    expect(followed.others).toEqual([
      { frequencyHz: near(137_110, 0.05), levelDbfs: near(-45, 0.1) },
      { frequencyHz: near(137_555, 0.05), levelDbfs: near(-60, 0.1) },
    ]);
  });

  test('passes over one that is more than 30 dB below the strongest', async () => {
    expect(await search(mix(at(137_310, -80), at(137_555, -45)), wanted)).toMatchObject({
      frequencyHz: near(137_555, 0.05),
      others: [{ frequencyHz: near(137_310, 0.1) }],
    });
  });

  test.each([
    ['keying sidebands', keyed(at(137_400, -45), { dotS: 0.06, pattern: '10' })],
    ['the sidebands of hum', shaped(at(137_400, -45), (t) => 1 + 0.3 * Math.cos(2 * Math.PI * 100 * t))],
    ['the teeth of a comb', mix(at(137_400, -45), COMPANY['a mains comb'](-75, drawing(1)))],
  ])('does not take %s for signals', async (_, signal) => {
    expect(await search(signal, wanted)).toMatchObject({ frequencyHz: near(137_400, 0.1), others: [] });
  });
});

describeShared('real telegrams', () => {
  /** DCF39's audio, whose carrier is at 1399.8 Hz and −18 dBFS, moved to where HGA22 sends. */
  function asHga22(startS) {
    const wav = readFileSync(sharedPath('recordings/sample.wav'));
    const audio = Float32Array.from(
      new Int16Array(wav.buffer, wav.byteOffset + 44, (wav.length - 44) >> 1),
      (value) => value / 2 ** 15,
    );
    const converter = new Downconverter(formatOf(7119, { real: true }), { centerHz: 1570, bandwidthHz: 2000 });
    const format = { ...FORMAT, sampleRateHz: converter.format.sampleRateHz, centerHz: 136_400 };
    const station = converter.push(audio).subarray(2 * Math.round(startS * format.sampleRateHz));
    rotate(station, (135_600 - format.centerHz) / format.sampleRateHz);
    return { format, signal: (iq) => iq.forEach((value, n) => (iq[n] = value + station[n])) };
  }

  test.each([0, 3.5, 7])('lose to a carrier 35 dB weaker, from %i s on', async (startS) => {
    const { format, signal } = asHga22(startS);
    const followed = await search(mix(signal, tone({ offsetHz: -250, dbfs: -53 })), { format });
    expect(followed.frequencyHz).toEqual(near(136_150, 0.1));
  });
});
