// The report's answer, and the verdict.
import { digitsFor, formatPower } from '../../common/format';
import { MODEL_LABELS, MODELS } from '../../propagation/ground-wave';
import { type RadiatedPower, radiatedPower } from '../../propagation/power';
import type { SurveyAnalysis } from '../analysis/analyse';
import type { Answer } from '../analysis/answer';
import { isUsed } from '../analysis/point';
import { compareWithEstimate } from '../estimate';
import { type Content, type Markup, markup } from '../markup';
import type { Survey } from '../model';
import { atPower, countOf, formatEfficiency, formatReach } from '../wording';
import { type Column, list, paragraph, section, table } from './parts';

type PowerRow = RadiatedPower & { label: string };

const POWER_COLUMNS: Column<PowerRow>[] = [
  { heading: 'Figure', cell: ({ label }) => label },
  { heading: 'ERP', cell: ({ erpW }) => formatPower(erpW), figures: true },
  { heading: 'EIRP', cell: ({ eirpW }) => formatPower(eirpW), figures: true },
  { heading: 'EMRP', cell: ({ emrpW }) => formatPower(emrpW), figures: true },
];

function figures(answer: Answer, other: Answer, readings: number, doubtful: boolean): Content {
  const { bestErpW, erpLowW, erpHighW, uncertaintyDb, siteCount, efficiency } = answer;
  const [best, low, high] = [bestErpW, erpLowW, erpHighW].map((watts) => formatPower(watts, digitsFor(uncertaintyDb)));
  const basis = countOf(siteCount, 'site') + (readings > siteCount ? ` (${countOf(readings, 'reading')})` : '');
  const means = MODELS.map((model) => ({
    ...(answer.model === model ? answer : other),
    label: `Mean of the sites by ${MODEL_LABELS[model]}`,
  }));
  return [
    markup`<p class="erp${doubtful && ' doubtful'}">${best} ERP <span>${doubtful ? 'in doubt' : formatReach(answer)}</span></p>`,
    paragraph(`The 95 % interval is ${low} to ${high}. This is the best estimate from ${basis}${atPower(answer)}.`),
    table(POWER_COLUMNS, [
      { label: 'Best estimate', ...radiatedPower(bestErpW) },
      { label: 'Bottom of the interval', ...radiatedPower(erpLowW) },
      { label: 'Top of the interval', ...radiatedPower(erpHighW) },
      ...means,
    ]),
    paragraph([
      'Norton’s is the figure that the paper’s method gives. The table keeps three digits, so that the working can be checked.',
      efficiency &&
        ` Antenna efficiency, the share of the transmitter’s power that is radiated, is ${formatEfficiency(efficiency)}.`,
    ]),
  ];
}

const box = (title: string, notes: string[]): Content =>
  notes.length > 0 && markup`<div class="box warning"><strong>${title}</strong>${list(notes)}</div>`;

export function resultSection({ station, importNotes = [] }: Survey, analysis: SurveyAnalysis): Markup {
  const { answer, other, limit, doubts, warnings, points } = analysis;
  const comparison = compareWithEstimate(station, analysis);
  // The report's head says so already if it is simulated, and a verdict that is withheld names the doubts.
  const unsaid = warnings.filter((warning) => warning.flag !== 'simulated' && !(limit && doubts.includes(warning)));
  return section('Result', [
    answer && other
      ? figures(answer, other, points.filter(isUsed).length, doubts.length > 0)
      : paragraph('There is no result: no site can be used.'),
    limit &&
      markup`<div class="box ${limit.verdict ?? 'warning'}"><strong>${limit.headline}${limit.limit.name && ` (${limit.limit.name})`}.</strong>
        ${limit.detail} ${limit.caution}</div>`,
    comparison && paragraph(comparison.summary),
    box(
      'Take note',
      unsaid.map(({ text }) => text),
    ),
    box('Assumed or left unread in the log', importNotes),
  ]);
}
