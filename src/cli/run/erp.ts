import { formatAntennaFactor } from '../../calibration/describe';
import { BAND_2200M } from '../../common/bands';
import { dbmToFieldUvPerM } from '../../common/decibels';
import { InputError } from '../../common/errors';
import { formatFixed, formatFrequency, formatPower, formatSignificant } from '../../common/format';
import { ERP_FLAGS, type ErpEstimate, type ErpInput, estimateErp } from '../../propagation/erp';
import { MODEL_LABELS, otherModel, SHORT_MODEL_LABELS } from '../../propagation/ground-wave';
import { type ReceiverLevel, workingSteps } from '../../propagation/working';
import { groundOf } from '../../survey/ground';
import type { SiteField } from '../../survey/level';
import { antennaFactorDoubt, powerDoubt } from '../../survey/plausible';
import { printResult, type Row, warn } from '../io/output';
import { groundFrom, type PathOptions } from '../options/path';

export interface ErpCommandOptions extends PathOptions {
  dbm?: number;
  fieldUvm?: number;
  distanceKm: number;
  bearing?: number;
  working?: boolean;
  json?: boolean;
}

function summaryRows({ fieldUvPerM, groundDb, fieldAt1KmMvPerM, erpW, eirpW, emrpW }: ErpEstimate): Row[] {
  return [
    ['Field', `${formatSignificant(fieldUvPerM, 4)} µV/m`],
    ['Ground', `${formatFixed(groundDb, 2)} dB`],
    ['Field at 1 km', `${formatSignificant(fieldAt1KmMvPerM, 4)} mV/m`],
    ['ERP', formatPower(erpW, 4)],
    ['EIRP', formatPower(eirpW, 4)],
    ['EMRP', formatPower(emrpW, 4)],
  ];
}

function workingRows(input: ErpInput, receiver: ReceiverLevel | null): Row[] {
  return workingSteps(input, receiver).map(({ label, formula, value }) => [
    label,
    formula ? `${formula} = ${value}` : value,
  ]);
}

function printErp(input: ErpInput, receiver: ReceiverLevel | null, { json, working, freq }: ErpCommandOptions): void {
  const estimate = estimateErp(input);
  const { model, otherModelErpW, flags } = estimate;
  for (const flag of flags) warn(`${ERP_FLAGS[flag].label}. ${ERP_FLAGS[flag].advice}`);
  const doubt =
    (receiver && antennaFactorDoubt(receiver.antennaFactorPerM)) ?? powerDoubt(estimate, input.frequencyHz, null);
  if (doubt) warn(doubt);
  printResult(json, working ? { ...estimate, working: workingSteps(input, receiver) } : estimate, [
    ...(working ? workingRows(input, receiver) : summaryRows(estimate)),
    ['Antenna factor', receiver && formatAntennaFactor({ factorPerM: receiver.antennaFactorPerM })],
    ['Frequency', formatFrequency(input.frequencyHz) + (freq === undefined ? ' (assumed)' : '')],
    ['Model', MODEL_LABELS[model]],
    [`By ${SHORT_MODEL_LABELS[otherModel(model)]}`, `${formatPower(otherModelErpW)} ERP`],
    ['Flags', flags.join(', ') || null],
  ]);
}

function fieldFrom({ dbm, antennaFactor, fieldUvm }: ErpCommandOptions): SiteField & { fieldUvPerM: number } {
  if (fieldUvm !== undefined) return { fieldUvPerM: fieldUvm, receiver: null };
  if (dbm === undefined)
    throw new InputError('No level was given.', 'Give --dbm with --antenna-factor, or --field-uvm.');
  if (antennaFactor === undefined) {
    throw new InputError('A level in dBm needs an antenna factor.', 'Add --antenna-factor, as in 7.84 or 17.9dB.');
  }
  return { fieldUvPerM: dbmToFieldUvPerM(dbm, antennaFactor), receiver: { dbm, antennaFactorPerM: antennaFactor } };
}

export function runErp(options: ErpCommandOptions): void {
  const { distanceKm, bearing: bearingDeg, loopAxis: loopAxisDeg, freq = BAND_2200M.defaultHz, model } = options;
  const { fieldUvPerM, receiver } = fieldFrom(options);
  const ground = groundOf(groundFrom(options));
  if (loopAxisDeg !== undefined && bearingDeg === undefined) {
    throw new InputError(
      'A loop’s field depends on the direction.',
      'Add --bearing, from the transmitter to the meter.',
    );
  }
  printErp({ fieldUvPerM, distanceKm, bearingDeg, loopAxisDeg, frequencyHz: freq, ground, model }, receiver, options);
}
