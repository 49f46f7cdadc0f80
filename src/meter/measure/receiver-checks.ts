// Faults of the receiver or the recording that leave a clean-looking carrier with the wrong level, or none.
import { powerToDb } from '../../common/decibels';
import { DEFAULT_SEARCH_HZ, type FoundSignal, type Reading, type ReadingFlag } from '../../common/reading';
import { CarrierMeter } from '../../dsp/carrier/meter';
import { showsAgc } from './agc';
import { isDongles } from './center-line';
import type { Excerpt } from './excerpt';
import { imageShare, STRONG_IMAGE } from './image';
import { type CarrierSearch, followCarrier } from './search';

export interface ReceiverFaults {
  flags: ReadingFlag[];
  /** With the flag `mirrored`: the carrier across the centre. */
  mirror: FoundSignal | null;
}

export async function checkReceiver(
  excerpt: Excerpt,
  reading: Reading,
  search: CarrierSearch,
): Promise<ReceiverFaults> {
  const { format } = excerpt;
  const flags: ReadingFlag[] = [];
  let mirror: FoundSignal | null = null;
  // Direct sampling around 0 Hz has every carrier on both sides, and is calibrated that way.
  const hasSides = !format.real && !(format.centerHz === 0 && isDongles(format));
  if (reading.detected) {
    const share = hasSides ? imageShare(excerpt, reading) : 0;
    if (share > STRONG_IMAGE && share < 1 / STRONG_IMAGE) flags.push('image');
    if (share > 2) {
      mirror = {
        frequencyHz: 2 * format.centerHz - reading.frequencyHz,
        levelDbfs: reading.levelDbfs + powerToDb(share),
      };
    }
    const varies = reading.flags.includes('keyed') || reading.flags.includes('unsteady');
    if (varies && showsAgc(excerpt, reading)) flags.push('agc');
  } else if (hasSides) {
    mirror = await carrierAtMirror(excerpt, search);
  }
  return { flags: mirror ? [...flags, 'mirrored'] : flags, mirror };
}

async function carrierAtMirror(excerpt: Excerpt, search: CarrierSearch): Promise<FoundSignal | null> {
  const { format } = excerpt;
  const { frequencyHz, searchHz = DEFAULT_SEARCH_HZ } = search;
  if (frequencyHz === undefined || Math.abs(frequencyHz - format.centerHz) <= searchHz) return null;
  const across = { frequencyHz: 2 * format.centerHz - frequencyHz, searchHz };
  const { sink } = await followCarrier(format, excerpt.blocks(), across, (...start) => new CarrierMeter(...start));
  const found = sink?.reading();
  return found?.detected ? { frequencyHz: found.frequencyHz, levelDbfs: found.levelDbfs } : null;
}
