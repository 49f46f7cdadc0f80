// Where the humps and dips lie among the levels of a turn.
import { dbToPower } from '../../common/decibels';
import type { Level } from './levels';

/** Less change than this can be fading, or a loop held by hand. */
export const LEAST_FALL_DB = 3;
/** The least rise or fall that makes a landmark. A loop 7° off its peak has lost this much. */
const LEAST_CHANGE = dbToPower(0.06);
/** Noise seldom moves a level by this many of its rms amplitudes. */
const NOISE_STEPS = 2.2;
/** A little more than a word space at 8 wpm. In a longer pause the loop may have gone anywhere. */
const LONGEST_PAUSE_S = 1.5;

/** The highest level between two dips, or the lowest between two humps. */
export interface Landmark {
  kind: 'peak' | 'null';
  level: Level;
  /** The levels that lead up to it and away from it, nearest first, as far as the next landmark or a break. */
  before: Level[];
  after: Level[];
}

/** A power moved by so many rms noise amplitudes. */
export const shifted = (power: number, noise: number, steps: number): number =>
  Math.max(0, Math.sqrt(Math.max(0, power)) + steps * Math.sqrt(noise)) ** 2;

export const surelyAbove = ({ power, noise }: Level): number => shifted(power, noise, -NOISE_STEPS);
const surelyBelow = ({ power, noise }: Level): number => shifted(power, noise, NOISE_STEPS);
export const exceeds = (high: Level, low: Level, ratio = LEAST_CHANGE): boolean =>
  surelyAbove(high) > ratio * surelyBelow(low);

const adjoin = (a: Level, b: Level): boolean =>
  a.stretch === b.stretch && Math.abs(a.timeS - b.timeS) <= LONGEST_PAUSE_S;

/** The first levels of a list, for as long as `holds` is true. */
function leading(levels: readonly Level[], holds: (level: Level, index: number) => boolean): Level[] {
  const end = levels.findIndex((level, index) => !holds(level, index));
  return levels.slice(0, end < 0 ? undefined : end);
}

/** Humps and dips in turn. A level that never changes is one hump. */
export function findLandmarks(levels: readonly Level[]): Landmark[] {
  const found: { kind: Landmark['kind']; index: number }[] = [];
  let [high, low] = [0, 0];
  levels.forEach((level, index) => {
    if (surelyAbove(level) > surelyAbove(levels[high])) high = index;
    if (surelyBelow(level) < surelyBelow(levels[low])) low = index;
    const last = found.at(-1)?.kind;
    if (last !== 'peak' && exceeds(levels[high], level)) {
      found.push({ kind: 'peak', index: high });
      low = index;
    } else if (last !== 'null' && exceeds(level, levels[low])) {
      found.push({ kind: 'null', index: low });
      high = index;
    }
  });
  if (levels.length > 0) {
    found.push(found.at(-1)?.kind === 'peak' ? { kind: 'null', index: low } : { kind: 'peak', index: high });
  }

  return found.map(({ kind, index }, n) => {
    const level = levels[index];
    const unbroken = (side: Level[]): Level[] => leading(side, (next, at) => adjoin(side[at - 1] ?? level, next));
    return {
      kind,
      level,
      before: unbroken(levels.slice(found[n - 1]?.index ?? 0, index).reverse()),
      after: unbroken(levels.slice(index + 1, (found[n + 1]?.index ?? Infinity) + 1)),
    };
  });
}

/** Whether the level moves away from a landmark on both sides, by a ratio at least. */
export function isPassed({ kind, level, before, after }: Landmark, ratio?: number): boolean {
  const away = (other: Level): boolean =>
    kind === 'peak' ? exceeds(level, other, ratio) : exceeds(other, level, ratio);
  return before.some(away) && after.some(away);
}

/** The levels around a landmark that have not passed the power `limit`, and at least `least` on each side. */
export function around({ kind, level, before, after }: Landmark, limit: number, least = 0): Level[] {
  const inside = ({ power }: Level, index: number): boolean =>
    index < least || (kind === 'peak' ? power >= limit : power <= limit);
  return [...leading(before, inside).reverse(), level, ...leading(after, inside)];
}
