import { median } from '../../../dsp/statistics';
import type { ScopeFrame } from '../../../meter/live/scope';

/** From the noise floor up to the brightest colour. */
const RANGE_DB = 50;
/** Dark to bright in one direction, so that it reads without colour vision too. */
const STOPS = ['#07141a', '#0b3d4d', '#0f8a8f', '#8fdc7a', '#fffbd0'];

function palette(): Uint32Array {
  const context = new OffscreenCanvas(256, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  const gradient = context.createLinearGradient(0, 0, 256, 0);
  STOPS.forEach((colour, index) => gradient.addColorStop(index / (STOPS.length - 1), colour));
  context.fillStyle = gradient;
  context.fillRect(0, 0, 256, 1);
  return new Uint32Array(context.getImageData(0, 0, 256, 1).data.buffer);
}

let colours: Uint32Array | undefined;

/** One frame as a row of pixels. Each pixel shows its highest bin, so that no thin line is lost. */
export function waterfallRow({ levelsDbfs, startHz, binHz, lowHz, highHz }: ScopeFrame, width: number): ImageData {
  colours ??= palette();
  const row = new ImageData(width, 1);
  const pixels = new Uint32Array(row.data.buffer);
  const floorDbfs = median(levelsDbfs) - 3;
  const binAt = (pixel: number): number => Math.round((lowHz + ((highHz - lowHz) * pixel) / width - startHz) / binHz);
  for (let pixel = 0; pixel < width; pixel++) {
    let level = -Infinity;
    for (let bin = binAt(pixel); bin <= binAt(pixel + 1); bin++) level = Math.max(level, levelsDbfs[bin] ?? -Infinity);
    pixels[pixel] = colours[Math.round(255 * Math.min(1, Math.max(0, (level - floorDbfs) / RANGE_DB)))];
  }
  return row;
}
