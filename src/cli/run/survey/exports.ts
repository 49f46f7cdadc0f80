// The files that `lfmeter survey` writes.
import type { SurveyAnalysis } from '../../../survey/analysis/analyse';
import { surveyToCsv } from '../../../survey/export/csv';
import { surveyToGpx } from '../../../survey/export/gpx';
import type { Survey } from '../../../survey/model';
import { surveyReport } from '../../../survey/report/report';
import { countOf } from '../../../survey/wording';
import { warn } from '../../io/output';
import { writeOutput } from '../../io/write';

export interface FileOptions {
  report?: string;
  csv?: string;
  gpx?: string;
}

export async function writeFiles(
  survey: Survey,
  analysis: SurveyAnalysis,
  { report, csv, gpx }: FileOptions,
): Promise<void> {
  if (report !== undefined) await writeOutput(report, surveyReport(survey, analysis), 'surveyReport');
  if (csv !== undefined) await writeOutput(csv, surveyToCsv(survey, analysis), 'table');
  if (gpx === undefined) return;
  const { text, leftOut } = surveyToGpx(survey, analysis);
  if (leftOut > 0) warn(`The GPX lacks ${countOf(leftOut, 'site')}: each needs a position, or --tx and a bearing.`);
  await writeOutput(gpx, text, 'gpx');
}
