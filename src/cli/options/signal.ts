import { type Command, Option } from 'commander';
import { FRONT_END_IDS, type FrontEndId } from '../../common/front-ends';
import { DEFAULT_SEARCH_HZ } from '../../common/reading';
import { parseFrequencyHz } from '../../common/spelling/frequency';
import { parseDb, parseDurationS } from '../../common/spelling/measures';
import { parseInteger, parseNumber } from '../../common/spelling/number';
import { RAW_FORMATS, type RawFormat } from '../../sources/recording/encoding';
import { argument } from './argument';

export interface SignalOptions {
  freq?: number;
  search?: number;
  center?: number;
  rate?: number;
  format?: RawFormat;
  channel?: number | 'iq';
  swapIq?: boolean;
  duration?: number;
  frontEnd?: FrontEndId;
  gainDb?: number;
  upconverterHz?: number;
  errorPpm?: number;
  biasTee?: boolean;
}

const parseChannel = (text: string): number | 'iq' => (/^iq$/i.test(text) ? 'iq' : parseInteger(text, { min: 1 }));

/** Adds SOURCE, and the flags that say what is in it and which carrier is meant. */
export function addSignalOptions(command: Command): Command {
  const search = `how far from --freq the carrier may be (default: ${DEFAULT_SEARCH_HZ} Hz)`;
  return command
    .argument('<SOURCE>', 'a recording (WAV, FLAC, SigMF or raw samples), - for standard input, or rtl_tcp://HOST:PORT')
    .option(
      '--freq <HZ>',
      'the radio frequency, such as 137.779k (default: the strongest carrier)',
      // With no centre known, an I/Q file's frequencies are offsets, which may be negative.
      argument(parseFrequencyHz, { min: -50e6 }),
    )
    .option('--search <HZ>', search, argument(parseFrequencyHz, { min: 0.001 }))
    .option('--center <HZ>', 'the centre frequency; for audio, the upper-sideband dial', argument(parseFrequencyHz))
    .option('--rate <HZ>', 'the sample rate', argument(parseFrequencyHz, { min: 100 }))
    .addOption(new Option('--format <NAME>', 'how raw samples are stored').choices(Object.keys(RAW_FORMATS)))
    .option('--channel <N|iq>', 'one channel of several, or two as I and Q', argument(parseChannel))
    .option('--swap-iq', 'exchange I and Q, for a recording whose spectrum is mirrored')
    .option('--duration <S>', 'stop after this much signal, such as 10 or 5min', argument(parseDurationS))
    .addOption(
      new Option('--front-end <ID>', 'rtl_tcp: how LF reaches the dongle (default: direct-q)').choices(FRONT_END_IDS),
    )
    .option(
      '--gain, --gain-db <DB>',
      "rtl_tcp: the tuner's gain, 0 to 49 in steps of 7 (default: 21)",
      argument(parseDb),
    )
    .option(
      '--upconverter-hz <HZ>',
      'rtl_tcp: the oscillator’s frequency, for --front-end upconverter',
      argument(parseFrequencyHz),
    )
    .option(
      '--ppm, --error-ppm <N>',
      'rtl_tcp: the oscillator’s error in ppm; positive if frequencies read high',
      argument(parseNumber),
    )
    .option('--bias-tee', 'rtl_tcp: put 4.5 V on the antenna socket; a loop is a short circuit to it');
}
