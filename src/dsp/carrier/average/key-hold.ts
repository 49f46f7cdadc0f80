import { clamp } from '../../statistics';
import { missHz } from '../choose';
import { type Carrier, type Estimate, isSameStation, withFlags } from '../estimate';
import { KEY_LEAKAGE } from '../level/steadiness';

/** Longer than any space in hand-speed Morse. */
export const LONG_KEY_UP_S = 1;
/** The level is held for this many of the shortest long key-up seen (a word space is seven), within these limits. */
const [HOLD_KEY_UPS, MIN_HOLD_S, MAX_HOLD_S] = [8, 10, 1000];
/** A window with less of the key-down time than this share of the best one's does not replace the held level. */
const MIN_ON_SHARE = 0.45;
const DOUBT_S = 0.3;

/** Whether a signal is only what shows while the key is up: leakage through the key, or a neighbour further off. */
export function isResidue(seen: Carrier, keyDown: Carrier): boolean {
  if (isSameStation(seen, keyDown, 1 / seen.onS)) return seen.power < KEY_LEAKAGE * keyDown.power;
  return missHz(seen) > missHz(keyDown);
}

interface Held {
  estimate: Estimate;
  carrier: Carrier;
  takenAtS: number;
  /** The most key-down time that a recent window has had. */
  bestOnS: number;
}

/** Keeps the key-down level up while the key is up for longer than the averaging. */
export class KeyHold {
  private held: Held | null = null;
  /** The last time that the carrier is known to have been on. */
  private onAtS = 0;
  private updatedAtS = 0;
  private shortestKeyUpS: number | null = null;
  private keyedUntilS = 0;
  private lowSinceS: number | null = null;

  /** What to show, given the latest window. Null when there is no carrier to hold. */
  update(fresh: Estimate, nowS: number): Estimate | null {
    const { carrier } = fresh;
    const seen = carrier && !this.outshines(carrier) && !this.doubts(carrier, nowS);
    if (!carrier) this.lowSinceS = null;
    if (seen) this.take(fresh, carrier, nowS);
    this.updatedAtS = nowS;

    const { held } = this;
    const upS = nowS - this.onAtS;
    // A carrier at the edge of detection comes and goes without being keyed.
    if (!held || upS > this.holdS || (!seen && held.carrier.is.weak)) {
      this.held = null;
      this.shortestKeyUpS = null;
      return null;
    }
    if (upS > LONG_KEY_UP_S) return withFlags(held.estimate, 'keyed', 'held');
    return upS > 0 || nowS < this.keyedUntilS ? withFlags(held.estimate, 'keyed') : held.estimate;
  }

  /** Lets go of the held level, unless the change is only the key going up or coming down again. */
  noteChangeTo(carrier: Carrier | null): void {
    const ratio = carrier && this.held ? carrier.power / this.held.carrier.power : 0;
    const keyDownAgain = this.wasLongUp && ratio > 1 / 2 && ratio < 2;
    if (!keyDownAgain && !(carrier && this.outshines(carrier))) this.held = null;
  }

  private get wasLongUp(): boolean {
    return this.held !== null && this.updatedAtS - this.onAtS > LONG_KEY_UP_S;
  }

  private outshines(carrier: Carrier): boolean {
    return this.held !== null && isResidue(carrier, this.held.carrier);
  }

  /** The last or first moment of a key-down, at the window's edge, looks like a lower level, but not for long. */
  private doubts({ power }: Carrier, nowS: number): boolean {
    const low = this.held !== null && power < this.held.carrier.power / 2 && !this.held.carrier.is.weak;
    this.lowSinceS = low ? (this.lowSinceS ?? nowS) : null;
    return this.lowSinceS !== null && nowS - this.lowSinceS < DOUBT_S;
  }

  private get holdS(): number {
    return clamp(HOLD_KEY_UPS * (this.shortestKeyUpS ?? 0), MIN_HOLD_S, MAX_HOLD_S);
  }

  private take(estimate: Estimate, carrier: Carrier, nowS: number): void {
    const onAtS = carrier.offSinceS === undefined ? nowS : estimate.startS + carrier.offSinceS;
    if (this.wasLongUp && onAtS > this.updatedAtS) {
      this.shortestKeyUpS = Math.min(this.shortestKeyUpS ?? Infinity, nowS - this.onAtS);
      this.keyedUntilS = nowS + this.holdS;
    }
    this.onAtS = onAtS;

    const recent = this.held && nowS - this.held.takenAtS < this.holdS ? this.held : null;
    const bestOnS = Math.max(carrier.onS, recent?.bestOnS ?? 0);
    const scrap = carrier.is.keyed && carrier.onS < MIN_ON_SHARE * bestOnS;
    if (!scrap) this.held = { estimate, carrier, takenAtS: nowS, bestOnS };
  }
}
