import { bandNear } from '../../common/bands';
import type { Reading } from '../../common/reading';
import type { FrequencyRange, Samples, StreamFormat } from '../../common/samples';
import { Downconverter } from '../../dsp/downconverter';
import { powerOfTwoAtLeast } from '../../dsp/fourier';
import { type SpectralLine, Spectrum, type SpectrumFrame, strongestLine } from '../../dsp/spectrum';
import { median } from '../../dsp/statistics';
import { heldPart, type Tuning, wholeBand } from './tuning';

const BAND_BINS = 2048;
const BAND_AVERAGE_S = 2;
/** At least this many bins across a zoomed span, unless that takes longer than the longest window. */
const ZOOM_BINS = 100;
const LONGEST_WINDOW_S = 16;
/** A narrower filter would only add delay. */
const NARROWEST_ZOOM_HZ = 50;
/** A line is worth offering if it is this far above both the noise and what is being measured. */
const FAR_STRONGER_DB = 10;

/** A spectrum, the range that it is drawn over, and its time in the stream. */
export type ScopeFrame = SpectrumFrame & FrequencyRange & { timeS: number };

/** The spectrum of a range of a stream. */
class View {
  private readonly converter: Downconverter;
  readonly spectrum: Spectrum;

  constructor(
    input: StreamFormat,
    readonly range: FrequencyRange,
    sizeFor: (sampleRateHz: number) => number,
    averageS?: number,
  ) {
    const bandwidthHz = Math.max(NARROWEST_ZOOM_HZ, range.highHz - range.lowHz);
    this.converter = new Downconverter(input, { centerHz: (range.lowHz + range.highHz) / 2, bandwidthHz });
    this.spectrum = new Spectrum(this.format, { size: sizeFor(this.format.sampleRateHz), averageS });
  }

  get format(): StreamFormat {
    return this.converter.format;
  }

  push(samples: Samples): Float32Array {
    const iq = this.converter.push(samples);
    this.spectrum.push(iq);
    return iq;
  }

  latest(timeS: number): ScopeFrame | null {
    const frame = this.spectrum.latest();
    if (!frame) return null;
    const first = Math.max(0, Math.floor((this.range.lowHz - frame.startHz) / frame.binHz));
    const last = Math.ceil((this.range.highHz - frame.startHz) / frame.binHz);
    const levelsDbfs = frame.levelsDbfs.slice(first, last + 1);
    return { ...frame, ...this.range, timeS, startHz: frame.startHz + first * frame.binHz, levelsDbfs };
  }
}

/** Watches the whole band, and zooms in on the frequency being measured. */
export class Scope {
  private readonly band: View;
  private zoomed: View | null = null;

  constructor(
    private readonly format: StreamFormat,
    private readonly tuning: Tuning,
  ) {
    this.band = new View(format, wholeBand(tuning.frequencyHz, format), () => BAND_BINS, BAND_AVERAGE_S);
    this.zoom(tuning.spanHz);
  }

  zoom(spanHz: number | null): void {
    this.zoomed = null;
    if (spanHz === null) return;
    const { frequencyHz } = this.tuning;
    const { lowHz, highHz } = heldPart(
      { lowHz: frequencyHz - spanHz / 2, highHz: frequencyHz + spanHz / 2 },
      this.format,
    );
    const range = { lowHz: Math.max(lowHz, this.band.range.lowHz), highHz: Math.min(highHz, this.band.range.highHz) };
    const windowS = Math.min(LONGEST_WINDOW_S / 2, ZOOM_BINS / spanHz);
    this.zoomed = new View(this.band.format, range, (sampleRateHz) => powerOfTwoAtLeast(windowS * sampleRateHz));
  }

  push(samples: Samples): void {
    const iq = this.band.push(samples);
    this.zoomed?.push(iq);
  }

  frame(timeS: number): ScopeFrame | null {
    return (this.zoomed ?? this.band).latest(timeS);
  }

  /** A line elsewhere in the band that is far stronger than the reading: perhaps the one that the user is after. */
  strongerLine(reading: Reading): SpectralLine | null {
    const { frequencyHz, searchHz } = this.tuning;
    const frame = this.band.spectrum.average();
    const line = frame && strongestLine(frame, heldPart(bandNear(frequencyHz) ?? this.band.range, this.format));
    if (!frame || !line || Math.abs(line.frequencyHz - frequencyHz) <= searchHz) return null;
    // Noise alone reaches some 12 dB above its median in the first, unaveraged frames.
    const floorDbfs = median(frame.levelsDbfs) + FAR_STRONGER_DB;
    const measuredDbfs = reading.detected ? reading.levelDbfs : reading.upperLimitDbfs;
    return line.levelDbfs >= Math.max(floorDbfs, measuredDbfs) + FAR_STRONGER_DB ? line : null;
  }
}
