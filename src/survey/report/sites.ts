// The report's sites: a table of all, each one's working, and those that were visited again.
import { amplitudeToDb, dbToPower } from '../../common/decibels';
import {
  formatFixed,
  formatFrequency,
  formatPower,
  formatSigned,
  formatSignificant,
  formatUncertainty,
} from '../../common/format';
import { otherModel, SHORT_MODEL_LABELS } from '../../propagation/ground-wave';
import { type WorkingStep, workingSteps } from '../../propagation/working';
import { type Point, stepsOf } from '../analysis/point';
import type { Revisit, Visit } from '../analysis/revisits';
import { formatSetPower } from '../limits';
import { type Content, type Markup, markup } from '../markup';
import type { Survey } from '../model';
import { revisitPlot } from '../plots/revisit-plot';
import { formatNull, siteColumns } from '../wording';
import {
  type Column,
  formatPosition,
  formatTemperature,
  formatTime,
  list,
  paragraph,
  plot,
  section,
  table,
} from './parts';

/** Beyond this the working would run to hundreds of pages; the table then carries each site's steps. */
const MAX_WORKED_IN_FULL = 200;

export const sitesSection = (points: Point[]): Markup =>
  section(
    'Sites',
    points.length > 0 ? table(siteColumns(points), points, ({ used }) => !used && 'out') : paragraph('None yet.'),
  );

function circumstances({
  site: { time, place, temperatureC, nullDepth },
  nullVerdict,
  bestPossibleNullDb,
}: Point): string {
  const accuracy = place?.kind === 'position' && place.accuracyM !== null ? ` ±${Math.round(place.accuracyM)} m` : '';
  const best = bestPossibleNullDb < 25 ? ` (at best ${bestPossibleNullDb.toFixed(1)} dB here)` : '';
  const parts = [
    time && formatTime(time),
    place?.kind === 'position' && formatPosition(place) + accuracy,
    formatTemperature(temperatureC),
    nullDepth &&
      (nullDepth.unclear === undefined ? `null ${formatNull(nullDepth)} dB${best}, ${nullVerdict}` : 'null unclear'),
  ];
  return parts.filter(Boolean).join(' · ');
}

/** What the dongle read, and what its calibration made of that. */
function meterSteps({ site: { level }, level: typed }: Point, { calibrations }: Survey): WorkingStep[] {
  if (level?.kind !== 'meter') return [];
  const { reading, calibrationKey } = level;
  const over = `over ${formatSignificant(reading.durationS, 2)} s`;
  if (!reading.detected) {
    return [{ label: 'No carrier', formula: over, value: `below ${formatFixed(reading.upperLimitDbfs, 1)} dBFS` }];
  }
  const dbfs = `${formatFixed(reading.levelDbfs, 2)} dBFS`;
  const heard = `on ${formatFrequency(reading.frequencyHz)}, ${over}, ${formatUncertainty(reading.uncertaintyDb)}`;
  const carrier = { label: 'Carrier', formula: heard, value: dbfs };
  if (calibrationKey === null || !typed || typed.kind === 'none') return [carrier];
  const [db, unit] = typed.kind === 'dbm' ? [typed.dbm, 'dBm'] : [amplitudeToDb(typed.fieldUvPerM), 'dBµV/m'];
  const formula = `${dbfs} ${formatSigned(db - reading.levelDbfs, 2)} dB, by “${calibrations[calibrationKey].name}”`;
  return [carrier, { label: 'Calibrated', formula, value: `${formatFixed(db, 2)} ${unit}` }];
}

/** The other model's factors and ERP on one line, so that both means can be checked. */
function otherModelSteps({ result }: Point): WorkingStep[] {
  if (!result) return [];
  const model = otherModel(result.estimate.model);
  const factors = workingSteps({ ...result.input, model }).flatMap(({ label, value }) => {
    const symbol = / ([pAN])$/.exec(label)?.[1];
    return symbol ? [`${symbol} = ${value}`] : [];
  });
  const value = formatPower(result.estimate.otherModelErpW, 4);
  return [{ label: `ERP by ${SHORT_MODEL_LABELS[model]}`, formula: `The same, with ${factors.join(', ')}`, value }];
}

/** To the transmitter power that the answer is for. */
function scalingSteps({ result, txPowerW, scaleDb }: Point): WorkingStep[] {
  if (!result || txPowerW === null || scaleDb === 0) return [];
  const [ownW, ratio] = [result.estimate.erpW, dbToPower(scaleDb)];
  const [from, to] = [txPowerW, txPowerW * ratio].map(formatSetPower);
  const formula = `${formatPower(ownW, 4)} × ${to} / ${from}`;
  return [{ label: `ERP at ${to}`, formula, value: formatPower(ownW * ratio, 4) }];
}

const STEP_COLUMNS: Column<WorkingStep>[] = [
  { heading: 'Step', cell: ({ label }) => label },
  { heading: 'Working', cell: ({ formula }) => formula },
  { heading: 'Result', cell: ({ value }) => value, figures: true },
];

const titleOf = ({ number, site }: Point): string => `Site ${number}${site.description && `: ${site.description}`}`;

function working(point: Point, survey: Survey): Markup {
  // EIRP and EMRP matter only for the whole survey.
  const steps = [
    ...meterSteps(point, survey),
    ...stepsOf(point).filter(({ label }) => !/^E(IR|MR)P$/.test(label)),
    ...otherModelSteps(point),
    ...scalingSteps(point),
  ];
  const findings = point.findings.map(({ label, advice }) => markup`<strong>${label}.</strong> ${advice}`);
  return markup`<article class="working"><h3>${titleOf(point)}${!point.used && ' (left out)'}</h3>
    <p class="aside">${circumstances(point)}</p>${findings.length > 0 && list(findings)}${steps.length > 0 && table(STEP_COLUMNS, steps)}</article>\n`;
}

export function workingSection(points: Point[], survey: Survey): Content {
  const visited = points.filter(({ level }) => level);
  if (visited.length === 0) return null;
  return section('Each site’s working', [
    visited.length > MAX_WORKED_IN_FULL &&
      paragraph(
        `The first ${MAX_WORKED_IN_FULL} readings are worked in full. The others follow the same steps, from the figures in the table of sites.`,
      ),
    visited.slice(0, MAX_WORKED_IN_FULL).map((point) => working(point, survey)),
  ]);
}

const VISIT_COLUMNS: Column<Visit>[] = [
  { heading: 'No.', cell: ({ point }) => point.number, figures: true },
  { heading: 'Time', cell: ({ point: { site } }) => site.time && formatTime(site.time).replace(' UTC', '') },
  { heading: 'Air', cell: ({ point }) => formatTemperature(point.site.temperatureC), figures: true },
  { heading: 'Change', cell: ({ changeDb }) => `${formatSigned(changeDb, 1)} dB`, figures: true },
];

const MAX_REVISITS = 12;

export function revisitsSection(revisits: Revisit[]): Content {
  if (revisits.length === 0) return null;
  const shown = revisits.toSorted((a, b) => b.visits.length - a.visits.length).slice(0, MAX_REVISITS);
  return section('Sites visited again', [
    revisits.length > shown.length && paragraph(`These are the ${MAX_REVISITS} most visited of ${revisits.length}.`),
    shown.map((revisit) => {
      const { visits, dbPerDegreeC } = revisit;
      const trend = dbPerDegreeC === null ? '' : `The trend is ${formatSigned(dbPerDegreeC, 2)} dB/°C.`;
      return markup`<article><h3>${titleOf(visits[0].point)}</h3><div class="plots">
        ${plot(revisitPlot(revisit), `${visits.length} visits. ${trend}`)}${table(VISIT_COLUMNS, visits)}</div></article>`;
    }),
  ]);
}
