import type { IAudioContext, IGainNode } from 'standardized-audio-context';
import { FADE_S } from './context';

/** Audio is queued this far ahead, to ride out a late block. */
const LEAD_S = 0.2;
/** The dongle's clock and the sound card's drift apart. Beyond this lead, a piece is dropped. */
const LONGEST_LEAD_S = 0.8;
/** Enough for a fade to die away. */
const TAIL_S = 7 * FADE_S;

/** Plays pieces of audio end to end, to the sample. Wherever the stream breaks, it fades out and in again. */
export class StreamPlayer {
  private readonly volume: IGainNode<IAudioContext>;
  /** Where the next piece starts, in the context's samples. */
  private nextFrame = 0;
  private broken = true;
  private fadeInS = 0;
  private fadeOutS = 0;

  constructor(private readonly context: IAudioContext) {
    this.volume = context.createGain();
    this.volume.gain.value = 0;
    this.volume.connect(context.destination);
  }

  get sampleRateHz(): number {
    return this.context.sampleRate;
  }

  play(audio: Float32Array<ArrayBuffer>): void {
    const { context } = this;
    const { sampleRate, currentTime } = context;
    const { gain } = this.volume;
    const leadS = this.nextFrame / sampleRate - currentTime;
    // Once it has to drop a piece, it drops enough to be back at the usual lead.
    if (leadS > (this.broken ? LEAD_S : LONGEST_LEAD_S)) return void (this.broken = true);

    if (this.broken || leadS < 1.5 * TAIL_S) {
      this.nextFrame = Math.ceil((currentTime + LEAD_S) * sampleRate);
      this.fadeInS = this.nextFrame / sampleRate;
      gain.setTargetAtTime(1, this.fadeInS, FADE_S);
      this.broken = false;
    } else {
      gain.cancelScheduledValues(this.fadeOutS);
    }

    const buffer = context.createBuffer(1, audio.length, sampleRate);
    buffer.copyToChannel(audio, 0);
    const source = context.createBufferSource();
    source.buffer = buffer;
    source.connect(this.volume);
    source.start(this.nextFrame / sampleRate);
    this.nextFrame += audio.length;

    // Each piece ends in a fade, which the next one calls off if it comes in time.
    this.fadeOutS = Math.max(this.fadeInS + 1 / sampleRate, this.nextFrame / sampleRate - TAIL_S);
    gain.setTargetAtTime(0, this.fadeOutS, FADE_S);
  }

  close(): void {
    const { gain } = this.volume;
    gain.cancelScheduledValues(this.context.currentTime);
    gain.setTargetAtTime(0, this.context.currentTime, FADE_S);
    setTimeout(() => this.volume.disconnect(), 1000 * LONGEST_LEAD_S);
  }
}
