import { type Command, Option } from 'commander';
import { InputError } from '../../common/errors';
import {
  parseAreaM2,
  parseFeedCurrentA,
  parseFeedResistanceOhm,
  parseHeightM,
  parseLoopTurns,
  parseTopM,
} from '../../common/spelling/antenna';
import type { TxAntenna } from '../../survey/model';
import { argument } from './argument';

export interface AntennaOptions {
  currentA?: number;
  resistanceOhm?: number;
  heightM?: number;
  topM?: number;
  loopAreaM2?: number;
  loopTurns?: number;
}

export function addAntennaOptions(command: Command): Command {
  const option = (flags: string, help: string, parse: (text: string) => number, conflicts: string[] = []): void =>
    void command.addOption(new Option(flags, help).argParser(argument(parse)).conflicts(conflicts));
  option('--current-a <A>', 'the antenna’s current at the feed, rms', parseFeedCurrentA, ['resistanceOhm']);
  option('--resistance-ohm <R>', 'with no ammeter: the whole feed resistance', parseFeedResistanceOhm);
  option('--height-m <H>', 'the height of a vertical, T or inverted L', parseHeightM, ['loopAreaM2', 'loopTurns']);
  option('--top-m <T>', 'the total length of its top wire', parseTopM, ['loopAreaM2', 'loopTurns']);
  option('--loop-area-m2 <A>', 'the area of an upright loop', parseAreaM2);
  option('--loop-turns <N>', 'the loop’s turns (default: 1)', parseLoopTurns);
  return command;
}

export const describesAntenna = ({
  currentA,
  resistanceOhm,
  heightM,
  topM,
  loopAreaM2,
  loopTurns,
}: AntennaOptions): boolean =>
  [currentA, resistanceOhm, heightM, topM, loopAreaM2, loopTurns].some((value) => value !== undefined);

function sizeFrom({ heightM, topM = 0, loopAreaM2, loopTurns = 1 }: AntennaOptions): TxAntenna['size'] {
  if (heightM !== undefined) return { kind: 'vertical', heightM, topM };
  if (loopAreaM2 !== undefined) return { kind: 'loop', areaM2: loopAreaM2, turns: loopTurns };
  throw new InputError(
    'The antenna’s size is not given.',
    'Give --height-m, with --top-m for a T or an L; or --loop-area-m2.',
  );
}

/** A current is taken to flow at `txPowerW`. */
export function antennaFrom(options: AntennaOptions, txPowerW: number | null): TxAntenna {
  const { currentA, resistanceOhm } = options;
  const size = sizeFrom(options);
  if (currentA !== undefined) return { size, feed: { kind: 'current', currentA, atPowerW: txPowerW } };
  if (resistanceOhm !== undefined && txPowerW !== null) return { size, feed: { kind: 'resistance', resistanceOhm } };
  throw new InputError(
    'The antenna’s current is not known.',
    'Give --current-a, or both --tx-power and --resistance-ohm.',
  );
}
