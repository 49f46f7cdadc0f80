import { formatDistance, formatFrequency, formatPower, formatSignificant, roundToDigits } from '../../common/format';
import { estimateFromAntenna } from '../../propagation/antenna';
import { checkEstimate, likelyW, spreadInWords } from '../../survey/estimate';
import { ASSUMED_NOISE_UV_PER_M, forecast, HEARING } from '../../survey/forecast';
import { groundOf } from '../../survey/ground';
import { parseLimit } from '../../survey/limits';
import { printResult, type Row, warn } from '../io/output';
import { antennaFrom, type AntennaOptions } from '../options/antenna';
import { groundFrom, type GroundOptions } from '../options/path';

export interface EstimateCommandOptions extends AntennaOptions, GroundOptions {
  freq: number;
  txPower?: number;
  limit?: string;
  distanceKm?: number[];
  noiseUvm?: number;
  json?: boolean;
}

export function runEstimate(options: EstimateCommandOptions): void {
  const { freq: frequencyHz, txPower: txPowerW = null, currentA, resistanceOhm, noiseUvm, json } = options;
  const { size } = antennaFrom(options, txPowerW);
  const estimate = estimateFromAntenna({ frequencyHz, size, currentA, txPowerW, resistanceOhm });
  const { erpW, eirpW, emrpW, radiationResistanceOhm, cautions } = estimate;
  const [erpLowW, erpHighW] = likelyW(erpW);
  const limit =
    options.limit === undefined
      ? null
      : checkEstimate(parseLimit(options.limit, frequencyHz), estimate, frequencyHz, txPowerW);

  const noiseUvPerM = noiseUvm ?? ASSUMED_NOISE_UV_PER_M;
  const loopAxisDeg = size.kind === 'loop' ? 0 : null;
  const sites = (options.distanceKm ?? []).map((distanceKm) => ({
    distanceKm,
    ...forecast(erpW, { distanceKm, frequencyHz, loopAxisDeg, ground: groundOf(groundFrom(options)) }, noiseUvPerM),
  }));

  cautions.forEach(warn);
  printResult(json, { ...estimate, erpLowW, erpHighW, frequencyHz, txPowerW, limit, sites }, [
    [
      'Estimated ERP',
      `${formatPower(erpW, 2)}; a survey may find ${formatPower(erpLowW, 2)} to ${formatPower(erpHighW, 2)}`,
    ],
    ['Estimated EIRP', formatPower(eirpW, 2)],
    ['Estimated EMRP', formatPower(emrpW, 2)],
    [
      'Radiation resistance',
      `${formatSignificant(radiationResistanceOhm * 1e3, 3)} mΩ at ${formatFrequency(frequencyHz)}`,
    ],
    ['Current', `${formatSignificant(estimate.currentA, 3)} A`],
    ['Spread', spreadInWords(size)],
    ['Limit', limit && `${limit.headline}. ${limit.detail} ${limit.caution}`],
    ...sites.map(({ distanceKm, fieldUvPerM, hearing }): Row => [
      `At ${formatDistance(distanceKm)}`,
      `about ${formatSignificant(fieldUvPerM, 2)} µV/m${size.kind === 'loop' ? ' along the loop’s line' : ''}. ${HEARING[hearing].label}: ${HEARING[hearing].advice}.`,
    ]),
    ['Noise', sites.length > 0 ? `${roundToDigits(noiseUvPerM, 3)} µV/m in 1 Hz${noiseUvm ? '' : ' (assumed)'}` : null],
  ]);
}
