import { extent } from 'd3-array';
import { version } from '../../../package.json';
import { analyseSurvey, type SurveyAnalysis } from '../analysis/analyse';
import { SAME_SPOT_M } from '../analysis/spots';
import { type Content, type Markup, markup } from '../markup';
import type { Survey } from '../model';
import { erpPlot } from '../plots/erp-plot';
import { fieldPlot } from '../plots/field-plot';
import { planMap } from '../plots/plan-map';
import { polarPlot } from '../plots/polar-plot';
import { calibrationSection, stationSection } from './equipment';
import { intervalSection } from './interval';
import { reportPage } from './page';
import { formatTime, list, paragraph, plot, section } from './parts';
import { resultSection } from './result';
import { revisitsSection, sitesSection, workingSection } from './sites';

/** "Measured 2026-11-22 to 2026-11-29. " */
function period({ points }: SurveyAnalysis): string {
  const [first, last] = extent(points, ({ level, site }) =>
    level && site.time ? formatTime(site.time).slice(0, 10) : null,
  );
  if (!first) return '';
  return first === last ? `Measured on ${first} (UTC). ` : `Measured from ${first} to ${last} (UTC). `;
}

function plotsSection(survey: Survey, analysis: SurveyAnalysis): Content {
  if (!analysis.points.some(({ result }) => result)) return null;
  const mapped = analysis.points.some(({ bearingDeg }) => bearingDeg !== null);
  const mixed = survey.sites.some(({ segments }) => segments.length > 0);
  const plots = [
    plot(
      fieldPlot(survey, analysis),
      `Field against distance${mixed ? '; the curves leave out any crossing of other ground' : ''}. ${analysis.conductivity.summary}`,
    ),
    plot(
      erpPlot(survey, analysis),
      'Each site’s ERP. The interval is that of the result, with the ground and the errors that all sites share.',
    ),
    plot(polarPlot(survey, analysis), 'The radiation pattern, by true bearing.'),
    mapped && plot(planMap(survey, analysis), 'The sites, true to distance and bearing.'),
  ];
  return section('Plots', markup`<div class="plots">${plots}</div>`);
}

function methodSection({ station }: Survey): Markup {
  return section('Method', [
    paragraph(
      'The method is that of J. K. Andrews (W1TAG), “Choice of Locations and Interpretation of Data from Low Frequency Field Strength Measurements”, 2006.',
    ),
    list([
      'At each site a loop is turned for the strongest signal, and the carrier’s field is read.',
      'The loop is then turned by 90°. A null of 20 dB or more shows a clean site. At 10 dB or less the site is left out.',
      ...(station.loopAxisDeg === null
        ? []
        : [
            'Off the transmitting loop’s plane, the field is divided by the cosine of the angle, up to 45°. Close in, where a clean site cannot give 20 dB, the null is judged against the best possible.',
          ]),
      'The field is divided by the ground’s attenuation A and scaled to 1 km. Norton’s model takes A from conductivity alone. P.368 adds permittivity, the earth’s curvature and the near field.',
      'ERP is the power that a half-wave dipole in free space would need to give that field: 7.02 mV/m at 1 km for 1\u00a0W. EIRP, against an isotropic antenna, is 1.64 ERP. EMRP, against a short vertical on the ground, is a third of EIRP.',
      `The sites used are brought to one transmitter power and averaged in decibels. Readings within ${SAME_SPOT_M} m of each other, or with the same name and distance, are averaged first and count as one site.`,
    ]),
  ]);
}

/** One HTML file that needs nothing else: no script, no fonts, no network. */
export function surveyReport(survey: Survey, analysis: SurveyAnalysis = analyseSurvey(survey)): string {
  const { answer, points, revisits, advice, simulated } = analysis;
  const subject = [...new Set([survey.station.name, survey.name])].filter(Boolean).join(', ');
  const title = `${simulated ? 'Simulated radiated' : 'Radiated'} power survey${subject && `: ${subject}`}`;
  const sections = [
    resultSection(survey, analysis),
    stationSection(survey.station),
    calibrationSection(survey, points),
    sitesSection(points),
    plotsSection(survey, analysis),
    answer && intervalSection(answer),
    methodSection(survey),
    advice.length > 0 && section('What would improve this survey', list(advice.map(({ text }) => text))),
    revisitsSection(revisits),
    workingSection(points, survey),
  ];
  return reportPage({ title, byline: `${period(analysis)}Worked out by lfmeter ${version}.`, simulated }, sections);
}
