import { InputError } from '../../common/errors';
import type { Samples, StreamFormat } from '../../common/samples';
import { Blanker } from './blanker';
import { Downconverter } from '../downconverter';
import { mean } from '../statistics';
import { analyseTurn, type TurnResult } from './analyse-turn';
import { FRAMES_PER_S, LevelFollower, type LevelFrame } from './level-follower';

/** Every frame is kept until the end, so a turn has a limit. */
const LONGEST_TURN_S = 3600;
/** Wide enough for a crash of lightning to be short. */
const BLANKING_BANDWIDTH_HZ = 2800;
/** Blanking splatters a strong neighbour, so it is used only where it lowers the noise by this factor. */
const WORTH_BLANKING = 1.5;

interface Carrier {
  frequencyHz: number;
  searchHz: number;
}

/** A follower, and all the frames that it has given. */
class Track {
  readonly frames: LevelFrame[] = [];
  private readonly follower: LevelFollower;

  constructor(format: StreamFormat, carrier: Carrier) {
    this.follower = new LevelFollower(format, carrier);
  }

  push(iq: Float32Array): void {
    for (const frame of this.follower.push(iq)) this.frames.push(frame);
  }

  get meanNoise(): number {
    return mean(this.frames.map(({ noisePower }) => noisePower));
  }
}

/** One turning of the loop. */
export class TurnTracker {
  private readonly wide: Downconverter;
  private readonly blanker: Blanker;
  private readonly plain: Track;
  private readonly blanked: Track;
  /** What blanking leaves of a carrier of power 1. */
  private readonly gate: Track;
  private readonly gapFrames = new Set<number>();

  constructor(format: StreamFormat, carrier: Carrier) {
    this.wide = new Downconverter(format, { centerHz: carrier.frequencyHz, bandwidthHz: BLANKING_BANDWIDTH_HZ });
    [this.plain, this.blanked, this.gate] = [0, 1, 2].map(() => new Track(this.wide.format, carrier));
    this.blanker = new Blanker(this.wide.format.sampleRateHz, ({ iq, gate }) => {
      this.blanked.push(iq);
      this.gate.push(gate);
    });
  }

  markGap(): void {
    this.gapFrames.add(this.plain.frames.length);
  }

  push(samples: Samples): void {
    const iq = this.wide.push(samples);
    this.plain.push(iq);
    this.blanker.push(iq);
    if (this.plain.frames.length > LONGEST_TURN_S * FRAMES_PER_S) {
      throw new InputError('A null test can last an hour at most.', 'Keep only the part in which the loop is turned.');
    }
  }

  result(): TurnResult {
    const { plain, blanked, gate, gapFrames } = this;
    const frames =
      plain.meanNoise > WORTH_BLANKING * blanked.meanNoise
        ? blanked.frames.map((frame, index) => ({ ...frame, power: frame.power / (gate.frames[index].power || 1) }))
        : plain.frames;
    return analyseTurn(frames.map((frame, index) => (gapFrames.has(index) ? { ...frame, gap: true } : frame)));
  }
}
