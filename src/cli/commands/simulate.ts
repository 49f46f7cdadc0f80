import { type Command, Option } from 'commander';
import { FRONT_END_IDS } from '../../common/front-ends';
import { parseFrequencyHz } from '../../common/spelling/frequency';
import { parseFieldUvPerM, parseLevelDbm } from '../../common/spelling/level';
import { parseAntennaFactorPerM, parseDb, parseDurationS } from '../../common/spelling/measures';
import { parseInteger, parseNumber } from '../../common/spelling/number';
import { TUNING_RANGE_HZ } from '../../sources/rtlsdr/frequency-plan';
import { DEFAULT_DONGLE_SETTINGS, MAX_ERROR_PPM } from '../../sources/rtlsdr/settings';
import { DEMO_SITE_IDS } from '../../sources/virtual/demo-sites';
import { DEFAULT_SCENE, KEYINGS } from '../../sources/virtual/scene';
import { example } from '../io/output';
import { argument } from '../options/argument';
import type { SimulateCommandOptions } from '../run/simulate';

const between = (min: number, max: number): ((text: string) => number) => argument(parseNumber, { min, max });
const choice = (flags: string, help: string, choices: readonly string[], fallback: string): Option =>
  new Option(flags, help).choices(choices).default(fallback);

export function addSimulate(program: Command): void {
  const scene = DEFAULT_SCENE;
  const frequency = argument(parseFrequencyHz, { min: TUNING_RANGE_HZ.low, max: TUNING_RANGE_HZ.high });
  const generator = new Option('--dbm <X>', "a generator of this level takes the antenna's place")
    .argParser(argument(parseLevelDbm))
    .conflicts(['site', 'fieldUvm', 'nullDb', 'noiseUvm', 'antennaFactor', 'loopAngle', 'turn']);

  program
    .command('simulate')
    .description('write a recording from the virtual dongle, through the real driver')
    .argument('<OUT>', 'a .wav, .sigmf, .sigmf-meta or .cu8 file, or - for WAV on standard output')
    .option(
      '--duration <S>',
      'the length, such as 10 or 2min',
      argument(parseDurationS, { min: 0.01, max: 86_400 }),
      10,
    )
    .option('--freq <HZ>', "the transmitter's frequency", frequency, scene.frequencyHz)
    .addOption(choice('--keying <MODE>', 'the keying: cw is 12 wpm, and qrss is 3 s a dot', KEYINGS, scene.keying))
    .addOption(choice('--site <NAME>', "one of the demo's sites", DEMO_SITE_IDS, 'clean'))
    .option('--field-uvm <X>', "the field, in place of the site's", argument(parseFieldUvPerM))
    .option('--null-db <DB>', "the null's depth, in place of the site's", argument(parseDb, { min: 0, max: 200 }))
    .option('--noise-uvm <X>', "the noise in µV/m in 1 Hz, in place of the site's", between(0, 1e6))
    .option(
      '--antenna-factor <N>',
      'the loop’s factor, per metre or in dB',
      argument(parseAntennaFactorPerM),
      scene.antennaFactorPerM,
    )
    .option('--loop-angle <DEG>', 'how far the loop starts from its peak', between(-360, 360), 0)
    .option('--turn <DEG_PER_S>', 'turn the loop at this rate', between(-360, 360), 0)
    .addOption(generator)
    .addOption(choice('--front-end <ID>', 'the hardware', FRONT_END_IDS, scene.model))
    .option(
      '--rate <HZ>',
      'the sample rate: 1.024M or 2.4M',
      argument(parseFrequencyHz),
      DEFAULT_DONGLE_SETTINGS.sampleRateHz,
    )
    .option('--gain-db <DB>', "the dongle's dBFS minus dBm", argument(parseDb, { min: -100, max: 100 }), scene.gainDb)
    .option(
      '--ppm <N>',
      "the upconverter's error, or with none, the dongle's",
      between(-MAX_ERROR_PPM, MAX_ERROR_PPM),
      0,
    )
    .option(
      '--seed <N>',
      'the seed of the random noise',
      argument(parseInteger, { min: 0, max: 2 ** 31 - 1 }),
      scene.seed,
    )
    .option('--json', 'print one JSON object')
    .addHelpText(
      'after',
      example(
        'lfmeter simulate site.wav',
        'lfmeter simulate reference.sigmf --dbm -60',
        'lfmeter simulate turn.wav --site power-lines --turn 6 --duration 30',
      ),
    )
    .action(async (out: string, options: SimulateCommandOptions) =>
      (await import('../run/simulate')).runSimulate(out, options),
    );
}
