import { analyseSurvey } from '../../../survey/analysis/analyse';
import { refuseClashes } from '../../io/clashes';
import { warn } from '../../io/output';
import type { LogOptions } from '../../options/log';
import type { SurveyOptions } from '../../options/survey';
import { type FileOptions, writeFiles } from './exports';
import { readSurvey, refuseIfIncomplete } from './input';
import { printSurvey } from './output';

export type SurveyCommandOptions = SurveyOptions & LogOptions & FileOptions & { budget?: boolean; json?: boolean };

export async function runSurvey(file: string, options: SurveyCommandOptions): Promise<void> {
  const outputs = [options.report, options.csv, options.gpx];
  await refuseClashes([file, options.positions], [...outputs, options.json ? '-' : undefined]);
  const survey = await readSurvey(file, options);
  const analysis = analyseSurvey(survey);
  refuseIfIncomplete(analysis);
  for (const { text } of analysis.warnings) warn(text);
  await writeFiles(survey, analysis, options);
  if (!outputs.includes('-')) printSurvey(survey, analysis, options);
}
