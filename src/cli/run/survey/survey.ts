import { analyseSurvey, type SurveyAnalysis } from '../../../survey/analysis/analyse';
import type { Survey } from '../../../survey/model';
import { isFromCoastline } from '../../../survey/sea';
import { refuseClashes } from '../../io/clashes';
import { warn } from '../../io/output';
import type { LogOptions } from '../../options/log';
import type { SurveyOptions } from '../../options/survey';
import { type FileOptions, writeFiles } from './exports';
import { readSurvey, refuseIfIncomplete } from './input';
import { printSurvey } from './output';

export type SurveyCommandOptions = SurveyOptions & LogOptions & FileOptions & { budget?: boolean; json?: boolean };

/** A site in an exported log may have been moved since its sea was found. */
async function analyse(survey: Survey): Promise<SurveyAnalysis> {
  const analysis = analyseSurvey(survey);
  if (!survey.sites.some(({ segments }) => segments.some(isFromCoastline))) return analysis;
  return (await import('../../../survey/coast')).withSeaWarnings(survey, analysis);
}

export async function runSurvey(file: string, options: SurveyCommandOptions): Promise<void> {
  const outputs = [options.report, options.csv, options.gpx];
  await refuseClashes([file, options.positions], [...outputs, options.json ? '-' : undefined]);
  const survey = await readSurvey(file, options);
  const analysis = await analyse(survey);
  refuseIfIncomplete(analysis);
  for (const { text } of analysis.warnings) warn(text);
  await writeFiles(survey, analysis, options);
  if (!outputs.includes('-')) printSurvey(survey, analysis, options);
}
