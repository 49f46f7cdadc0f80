import { type Command, Option } from 'commander';
import type { SquareWave } from '../../calibration/profile';
import {
  parseDcV,
  parseResistorOhms,
  parseSizeM,
  parseToleranceMm,
  parseTolerancePercent,
  parseTurns,
} from '../../calibration/spelling';
import { USUAL_TOLERANCES } from '../../calibration/uncertainty';
import { InputError } from '../../common/errors';
import { argument, repeated } from './argument';

/** Each is given once, or once for each recording. */
const BENCH = {
  squareDcV: ['--square-dc-v <V>', 'a square wave: what a multimeter reads, on DC, across the resistor', parseDcV],
  resistorOhm: ['--resistor-ohm <R>', 'the resistor in series with the coil, such as 4.7k', parseResistorOhms],
  coilDiameterM: ['--coil-diameter-m <D>', 'the coil’s diameter', parseSizeM],
  coilTurns: ['--coil-turns <N>', 'the coil’s turns', parseTurns],
  loopDiameterM: ['--loop-diameter-m <D>', 'your loop’s diameter; for a square, 1.13 times its side', parseSizeM],
  coilDistanceM: ['--coil-distance-m <D>', 'from the coil’s centre to the loop’s, along their axis', parseSizeM],
} as const;

const TOLERANCES = {
  meterPercent: ['--meter-percent <P>', 'the multimeter’s tolerance', parseTolerancePercent],
  resistorPercent: ['--resistor-percent <P>', 'the resistor’s tolerance', parseTolerancePercent],
  diameterMm: ['--diameter-mm <MM>', 'how far each diameter may be out', parseToleranceMm],
  distanceMm: ['--distance-mm <MM>', 'how far the distance may be out', parseToleranceMm],
} as const;

type BenchKey = keyof typeof BENCH;
type ToleranceKey = keyof typeof TOLERANCES;

export interface SquareWaveOptions extends Partial<Record<BenchKey, number[]>>, Record<ToleranceKey, number> {
  loop?: 'tuned' | 'untuned';
  shorted?: string;
}

export function addSquareWaveOptions(command: Command): Command {
  const options = [
    ...Object.values(BENCH).map(([flags, help, parse]) => new Option(flags, help).argParser(repeated(parse))),
    new Option('--loop <KIND>', 'whether your receiving loop is tuned').choices(['tuned', 'untuned']),
    new Option('--shorted <FILE>', 'a recording with the coil shorted, to check for leakage'),
    ...Object.entries(TOLERANCES).map(([key, [flags, help, parse]]) =>
      new Option(flags, help).argParser(argument(parse)).default(USUAL_TOLERANCES[key as ToleranceKey]),
    ),
  ];
  for (const option of options) command.addOption(option.conflicts(['dbm', 'fieldUvm', 'antennaFactor']));
  return command;
}

const flagOf = (key: BenchKey): string => BENCH[key][0].split(' ')[0];

/** One for each recording; none if the flags describe no square wave. */
export function squareWavesFrom(options: SquareWaveOptions, recordings: number): SquareWave[] {
  const keys = Object.keys(BENCH) as BenchKey[];
  const missing = keys.filter((key) => !options[key]);
  if (missing.length === keys.length) return [];
  if (missing.length > 0) {
    throw new InputError('The square wave is not fully described.', `Add ${missing.map(flagOf).join(', ')}.`);
  }
  const { meterPercent, resistorPercent, diameterMm, distanceMm, loop } = options;
  return Array.from({ length: recordings }, (_, index) => {
    const valueOf = (key: BenchKey): number => {
      const values = options[key] ?? [];
      if (values.length === 1 || values.length === recordings) return values[index % values.length];
      throw new InputError(
        `${flagOf(key)} is given ${values.length} times, and the number of recordings is ${recordings}.`,
        'Give it once, or once for each recording in the same order.',
      );
    };
    return {
      method: 'square-wave',
      dcV: valueOf('squareDcV'),
      resistorOhms: valueOf('resistorOhm'),
      turns: valueOf('coilTurns'),
      coilRadiusM: valueOf('coilDiameterM') / 2,
      loopRadiusM: valueOf('loopDiameterM') / 2,
      distanceM: valueOf('coilDistanceM'),
      tolerances: { meterPercent, resistorPercent, diameterMm, distanceMm },
      ...(loop && { tunedLoop: loop === 'tuned' }),
    };
  });
}
