import { takeCensus } from '../census';
import type { Channel } from '../channel/channel';
import { choose } from '../choose';
import { type Carrier, type Estimate, isSameStation, withFlags } from '../estimate';
import { MAX_SLOW_VARIANCE } from '../level/steadiness';
import { isResidue, KeyHold, LONG_KEY_UP_S } from './key-hold';

/** After a change of level, this much of the new one makes a first reading. */
const MIN_FRESH_S = 0.25;
const FADE_STEPS_WITHIN_S = 8;
/** The stronger signal may be the wanted one, with its key up. A word space in QRSS3 lasts this long. */
const CROWDED_FOR_S = 21;

/** Estimates over the latest seconds of a channel. It starts afresh at a new level, and holds a level through key-ups. */
export class Latest {
  private readonly hold = new KeyHold();
  private levelStartS = 0;
  private smallStepAtS = -Infinity;
  private unsteadyUntilS = 0;
  private crowdedUntilS = 0;

  constructor(
    private readonly channel: Channel,
    private readonly averagingS: number,
  ) {}

  /** To be called after each push. */
  advance(): void {
    this.channel.forgetBefore(this.windowStartS);
  }

  estimate(): Estimate {
    const fresh = this.sinceLastChange();
    const nowS = this.channel.endS;
    if (isUnderKeyedRival(fresh)) this.crowdedUntilS = nowS + CROWDED_FOR_S;
    let shown = this.hold.update(fresh, nowS);
    if (shown && nowS < this.unsteadyUntilS) shown = withFlags(shown, 'unsteady');
    if (shown) return nowS < this.crowdedUntilS ? withFlags(shown, 'crowded') : shown;
    // The key has been up for too long, though the window may still hold the carrier.
    const offSinceS = fresh.carrier?.offSinceS;
    return offSinceS === undefined ? fresh : this.restart(this.from(fresh.startS + offSinceS + LONG_KEY_UP_S));
  }

  private get windowStartS(): number {
    return Math.max(this.levelStartS, this.channel.endS - this.averagingS);
  }

  private from(startS: number): Estimate {
    const excerpt = this.channel.excerpt(startS);
    return choose(takeCensus(excerpt), 'nearest', excerpt.startS);
  }

  private restart(since: Estimate): Estimate {
    this.levelStartS = since.startS;
    this.hold.noteChangeTo(since.carrier);
    return since;
  }

  private sinceLastChange(): Estimate {
    const whole = this.from(this.windowStartS);
    const change = changeIn(whole);
    if (!whole.carrier || !change || whole.durationS - change.atS < MIN_FRESH_S) return whole;
    const since = this.from(whole.startS + change.atS);
    const { carrier } = since;
    if (!carrier || isResidue(carrier, whole.carrier)) return whole;
    // The start of the next key-down is no new level.
    if (carrier.is.keyed && (carrier.onS < MIN_FRESH_S / 2 || carrier.is.weak)) return whole;
    this.noteFading(change.abrupt, carrier.power / whole.carrier.power);
    return this.restart(since);
  }

  /** Fading shows as a gradual change, or as one small step after another. */
  private noteFading(abrupt: boolean, ratio: number): void {
    const nowS = this.channel.endS;
    const small = ratio > 1 / 2 && ratio < 2 && (ratio - 1) ** 2 > MAX_SLOW_VARIANCE / 4;
    if (small && nowS - this.smallStepAtS < FADE_STEPS_WITHIN_S) this.unsteadyUntilS = nowS + FADE_STEPS_WITHIN_S / 2;
    else if (!abrupt) this.unsteadyUntilS = Math.max(this.unsteadyUntilS, nowS + MIN_FRESH_S);
    if (small) this.smallStepAtS = nowS;
  }
}

function isUnderKeyedRival({ carrier, carriers }: Estimate): boolean {
  const outdoes = (other: Carrier): boolean =>
    carrier !== null && other.power > carrier.power && !isSameStation(other, carrier);
  return carriers.some((other) => outdoes(other) && other.is.keyed && !other.is.weak && !other.is.unsteady);
}

/** What passes for a long key-up may be a level too low to show in the envelope, so it is looked at by itself. */
function changeIn({ carrier, durationS }: Estimate): { atS: number; abrupt: boolean } | undefined {
  const offSinceS = carrier?.offSinceS ?? Infinity;
  const longKeyUp = durationS - offSinceS > LONG_KEY_UP_S;
  return carrier?.change ?? (longKeyUp ? { atS: offSinceS + LONG_KEY_UP_S / 2, abrupt: true } : undefined);
}
