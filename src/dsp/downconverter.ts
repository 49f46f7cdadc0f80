import type { Samples, StreamFormat } from '../common/samples';
import { designStages } from './fir/design';
import { BYTE_ZERO } from './fir/kernel';
import { byteStages, floatStage, type Stage } from './fir/stage';

export interface Passband {
  /** The radio frequency that comes out at 0 Hz. */
  centerHz: number;
  /** Both sides together. */
  bandwidthHz: number;
}

/**
 * Brings a band down to 0 Hz and a low rate, as complex floats. Within the bandwidth it is flat to 0.005 dB and
 * aliases are 80 dB down; the output's outer edges, beyond the bandwidth, are neither.
 */
export class Downconverter {
  readonly format: StreamFormat;
  /** The time in the input that the first output sample stands for. */
  readonly delayS: number = 0;
  private readonly stages: Stage[];
  /** For a dongle's bytes, where the band is narrow enough to filter them as they are. */
  private readonly byteStages: Stage[] | null;
  private widened = new Float32Array(0);

  constructor(
    private readonly input: StreamFormat,
    { centerHz, bandwidthHz }: Passband,
  ) {
    if (!(bandwidthHz > 0)) throw new RangeError(`A bandwidth must be positive, not ${bandwidthHz}.`);
    let { sampleRateHz } = input;
    const shift = (centerHz - input.centerHz) / sampleRateHz;
    const { comb, flat } = designStages(bandwidthHz / sampleRateHz);
    const designs = comb ? [comb, ...flat] : flat;
    this.stages = designs.map((design, n) => floatStage(design, n === 0 ? shift : 0));
    this.byteStages = comb && !input.real ? [...byteStages(comb, flat[0], shift), ...this.stages.slice(2)] : null;
    for (const { factor, taps } of designs) {
      this.delayS += (taps.length - 1) / 2 / sampleRateHz;
      sampleRateHz /= factor;
    }
    this.format = { sampleRateHz, centerHz, real: false, bits: null };
  }

  /** Takes any number of whole frames, of one type throughout. Returns interleaved I/Q, valid until the next push. */
  push(samples: Samples): Float32Array {
    const asBytes = samples instanceof Uint8Array && this.byteStages;
    const stages = asBytes || this.stages;
    let iq = stages[0].push(asBytes ? samples : this.toComplexFloats(samples));
    for (let n = 1; n < stages.length; n++) iq = stages[n].push(iq);
    return iq;
  }

  private toComplexFloats(samples: Samples): Float32Array {
    if (samples instanceof Float32Array && !this.input.real) return samples;
    // A real value takes the place of two, and is doubled since half of a real sine's amplitude lies in its mirror.
    const spread = this.input.real ? 2 : 1;
    if (this.widened.length < spread * samples.length) this.widened = new Float32Array(spread * samples.length);
    const [zero, gain] = samples instanceof Uint8Array ? [BYTE_ZERO, spread / BYTE_ZERO] : [0, spread];
    const { widened } = this;
    for (let n = 0; n < samples.length; n++) widened[spread * n] = (samples[n] - zero) * gain;
    return widened.subarray(0, spread * samples.length);
  }
}
