// Values that can be worked with, and are far more likely a slip than the truth. Each doubt is in whole sentences.
import { formatAntennaFactor } from '../calibration/describe';
import { BANDS } from '../common/bands';
import { formatPower } from '../common/format';
import type { RadiatedPower } from '../propagation/power';
import { formatSetPower } from './limits';

export function antennaFactorDoubt(factorPerM: number): string | null {
  if (factorPerM >= 1) return null;
  return `An antenna factor of ${formatAntennaFactor({ factorPerM })} is negative in dB, which takes an amplifier or a large tuned loop. Check its sign. If it is right, calibrate against a known field, or give the readings in µV/m.`;
}

/** No licence allows a stronger transmitter, and a weaker signal is lost in the noise within a few kilometres. */
const AMATEUR_EMRP_W = { min: 1e-6, max: 1500 };
/** One site may read this much high, even from an antenna with no loss. */
const SITE_EXCESS = 4;

/** Of the power that one reading gives. */
export function powerDoubt(
  { erpW, emrpW }: RadiatedPower,
  frequencyHz: number,
  txPowerW: number | null,
): string | null {
  const doubt = (reason: string): string =>
    `This reading gives ${formatPower(erpW)} ERP, ${reason}. Check the level, its unit and the place.`;
  if (txPowerW !== null && emrpW > SITE_EXCESS * txPowerW)
    return doubt(`from a transmitter of ${formatSetPower(txPowerW)}`);
  if (!BANDS.some(({ lowHz, highHz }) => frequencyHz >= lowHz && frequencyHz <= highHz)) return null;
  if (emrpW > AMATEUR_EMRP_W.max) return doubt('more than any amateur station radiates');
  return emrpW < AMATEUR_EMRP_W.min ? doubt('too little to be heard') : null;
}
