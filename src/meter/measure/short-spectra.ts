import { Downconverter, type Passband } from '../../dsp/downconverter';
import { fourier } from '../../dsp/fourier';
import { blackmanHarris, unitGain } from '../../dsp/windows';
import type { Excerpt } from './excerpt';

/** The spectra of successive stretches of a band, as interleaved complex bins on which a tone shows its amplitude. */
export function shortSpectra(
  excerpt: Excerpt,
  band: Passband,
  { size, maxS }: { size: number; maxS?: number },
): { spectra: Float64Array[]; binHz: number } {
  const converter = new Downconverter(excerpt.format, band);
  const window = unitGain(blackmanHarris(size));
  const stretch = new Float64Array(2 * size);
  const spectra: Float64Array[] = [];
  let filled = 0;
  for (const piece of excerpt.pieces(maxS)) {
    for (const value of converter.push(piece)) {
      stretch[filled] = value * window[filled >> 1];
      if (++filled < stretch.length) continue;
      spectra.push(fourier(stretch));
      filled = 0;
    }
  }
  return { spectra, binHz: converter.format.sampleRateHz / size };
}
