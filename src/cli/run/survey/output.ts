import { extent, max } from 'd3-array';
import { formatAntennaFactor } from '../../../calibration/describe';
import { formatFrequency, formatPower } from '../../../common/format';
import type { ErpEstimate } from '../../../propagation/erp';
import { type Model, MODEL_LABELS, SHORT_MODEL_LABELS } from '../../../propagation/ground-wave';
import { radiatedPower } from '../../../propagation/power';
import type { SurveyAnalysis } from '../../../survey/analysis/analyse';
import type { Answer } from '../../../survey/analysis/answer';
import type { Point } from '../../../survey/analysis/point';
import { compareWithEstimate } from '../../../survey/estimate';
import type { Station, Survey } from '../../../survey/model';
import { seaKmAt } from '../../../survey/sea';
import { hasAssumedFrequency } from '../../../survey/transmitter';
import { atPower, formatEfficiency, formatInterval, formatReach, siteColumns } from '../../../survey/wording';
import { printResult, type Row } from '../../io/output';

const NO_ESTIMATE: Record<Exclude<keyof ErpEstimate, 'fieldUvPerM' | 'model' | 'flags'>, null> = {
  offAxisDeg: null,
  numericalDistance: null,
  groundDb: null,
  nearFieldDb: null,
  fieldAt1KmMvPerM: null,
  erpW: null,
  eirpW: null,
  emrpW: null,
  otherModelErpW: null,
};

function pointJson(point: Point, model: Model): object {
  const { site, distanceKm, bearingDeg, fieldUvPerM, txPowerW, nullVerdict, result, used, findings } = point;
  return {
    description: site.description || null,
    time: site.time,
    distanceKm,
    bearingDeg,
    fieldUvPerM,
    ...(result?.estimate ?? NO_ESTIMATE),
    model,
    txPowerW,
    seaKm: seaKmAt(point),
    nullDb: site.nullDepth?.depthDb ?? null,
    nullVerdict,
    temperatureC: site.temperatureC,
    used,
    flags: findings.map(({ flag }) => flag),
  };
}

function answerJson(answer: Answer | null, model: Model): object {
  const keys = ['erpW', 'eirpW', 'emrpW', 'erpLowW', 'erpHighW', 'uncertaintyDb', 'scatterDb'] as const;
  return { ...Object.fromEntries(keys.map((key) => [key, answer?.[key] ?? null])), model };
}

function surveyJson({ model, station, importNotes = [] }: Survey, analysis: SurveyAnalysis): object {
  const { answer, other, limit, conductivity, doubts, warnings, advice, points } = analysis;
  return {
    bestErpW: answer?.bestErpW ?? null,
    ...answerJson(answer, model),
    txPowerW: answer?.txPowerW ?? station.transmitterPowerW,
    frequencyHz: station.frequencyHz,
    siteCount: answer?.siteCount ?? 0,
    otherModel: other && answerJson(other, other.model),
    budget: answer?.budget ?? null,
    efficiency: answer?.efficiency ?? null,
    estimate: compareWithEstimate(station, analysis),
    limit,
    conductivity,
    flags: warnings.map(({ flag }) => flag),
    doubts: doubts.map(({ text }) => text),
    importNotes,
    advice: advice.map(({ text }) => text),
    points: points.map((point) => pointJson(point, model)),
  };
}

const MAX_DESCRIPTION = 24;

/** On one line, with nothing in it that a terminal would obey. */
function plain(text: string): string {
  const marks = [...text.replace(/\p{Cc}+/gu, ' ')];
  return marks.length > MAX_DESCRIPTION ? `${marks.slice(0, MAX_DESCRIPTION - 1).join('')}…` : marks.join('');
}

function sitesTable(points: Point[]): string {
  const columns = siteColumns(points).map(({ heading, cell, figures }) => {
    const cells = [heading, ...points.map((point) => cell(point) ?? '–').map(heading === 'Site' ? plain : String)];
    const width = max(cells, ({ length }) => length) ?? 0;
    return cells.map((text) => (figures ? text.padStart(width) : text.padEnd(width)));
  });
  return columns[0]
    .map((_, row) =>
      columns
        .map((cells) => cells[row])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

function describeStation(station: Station): string {
  const { frequencyHz, loopAxisDeg } = station;
  const antenna = loopAxisDeg === null ? 'a vertical' : `a loop along ${loopAxisDeg}°`;
  return `${formatFrequency(frequencyHz)}${hasAssumedFrequency(station) ? ' (assumed)' : ''}, ${antenna}`;
}

/** In both units, since 17.9 is as likely a figure in the one as in the other. */
function describeFactors(points: Point[]): string | null {
  const factors = points.flatMap(({ receiver }) => (receiver ? [receiver.antennaFactorPerM] : []));
  const ends = extent(factors).flatMap((factorPerM) => (factorPerM ? [formatAntennaFactor({ factorPerM })] : []));
  return [...new Set(ends)].join(' to ') || null;
}

function answerRows(analysis: SurveyAnalysis, withBudget?: boolean): Row[] {
  const { answer, other, limit, conductivity, simulated, doubts } = analysis;
  if (!answer || !other) return [['ERP', 'none: no site can be used']];
  const { bestErpW, scatterDb, siteCount, budget } = answer;
  const { eirpW, emrpW } = radiatedPower(bestErpW);
  const marks = (simulated ? ' (simulated)' : '') + (doubts.length > 0 ? ' (in doubt)' : '');
  const interval = `${formatReach(answer)} (${formatInterval(answer)} at 95 %)`;
  return [
    ['ERP', `${formatPower(bestErpW)} ${interval}${atPower(answer)}${marks}`],
    ['EIRP', formatPower(eirpW)],
    ['EMRP', formatPower(emrpW)],
    ...[answer, other].map(({ model, erpW }): Row => [
      `By ${SHORT_MODEL_LABELS[model]}`,
      `${formatPower(erpW)} ERP, the sites’ mean over the ground as stated`,
    ]),
    ['Model', `${MODEL_LABELS[answer.model]}, for the table of sites`],
    ['Sites used', `${siteCount}${scatterDb === null ? '' : `, which scatter by ${scatterDb.toFixed(1)} dB`}`],
    ['Efficiency', answer.efficiency && formatEfficiency(answer.efficiency)],
    ['Limit', limit && `${limit.headline}. ${limit.detail} ${limit.caution}`],
    ['Ground', conductivity.summary],
    ...(withBudget ? budget : []).map(({ label, standardDb, basis }, index): Row => [
      index ? '' : 'Budget',
      `${standardDb.toFixed(2)} dB  ${label}. ${basis}`,
    ]),
  ];
}

export function printSurvey(
  survey: Survey,
  analysis: SurveyAnalysis,
  { json, budget }: { json?: boolean; budget?: boolean },
): void {
  if (!json) console.log(`${sitesTable(analysis.points)}\n`);
  printResult(json, surveyJson(survey, analysis), [
    ['Station', describeStation(survey.station)],
    ['Antenna factor', describeFactors(analysis.points)],
    ...answerRows(analysis, budget),
    ['Estimate', compareWithEstimate(survey.station, analysis)?.summary ?? null],
    ...analysis.advice.map(({ text }, index): Row => [index ? '' : 'Next', text]),
  ]);
}
