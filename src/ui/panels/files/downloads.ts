// The files that the Result view hands out. Each writer is loaded on first use.
import { messageOf } from '../../../common/errors';
import { collectBackup, withEdit } from '../../../storage/backup';
import { backupToJson } from '../../../storage/backup-file';
import type { SurveyAnalysis } from '../../../survey/analysis/analyse';
import { countOf } from '../../../survey/wording';
import type { Survey } from '../../../survey/model';
import { download } from '../../kit/download';
import { surveyName } from '../../state/words';
import type { Needs } from '../../state/app-state';

function fileStem(survey: Survey, { simulated }: SurveyAnalysis): string {
  const words = surveyName(survey).match(/[\p{L}\p{N}]+/gu) ?? ['survey'];
  return words.join('-').slice(0, 80) + (simulated ? '-simulated' : '');
}

const WRITERS = {
  async html(survey: Survey, analysis: SurveyAnalysis): Promise<string> {
    const { surveyReport } = await import('../../../survey/report/report');
    const { withSeaWarnings } = await import('../../../survey/coast');
    return surveyReport(survey, await withSeaWarnings(survey, analysis));
  },
  async csv(survey: Survey, analysis: SurveyAnalysis): Promise<string> {
    const { surveyToCsv } = await import('../../../survey/export/csv');
    // As this user's spreadsheet expects it. Either form reads back.
    return surveyToCsv(survey, analysis, (1.5).toLocaleString().includes(',') ? ',' : '.');
  },
  async gpx(survey: Survey, analysis: SurveyAnalysis, { receipt }: Needs<'receipt'>): Promise<string> {
    const { surveyToGpx } = await import('../../../survey/export/gpx');
    const { text, leftOut } = surveyToGpx(survey, analysis);
    const title = `The GPX file lacks ${countOf(leftOut, 'site')}.`;
    if (leftOut > 0) receipt.show({ tone: 'warn', title, text: 'A waypoint needs a position.' });
    return text;
  },
};

const MEDIA_TYPES = { html: 'text/html', csv: 'text/csv', gpx: 'application/gpx+xml' };

const showFailure = ({ receipt }: Needs<'receipt'>, error: unknown): void =>
  receipt.show({ tone: 'bad', title: 'The file could not be made.', text: messageOf(error) });

export async function downloadSurvey(
  app: Needs<'receipt'>,
  kind: keyof typeof WRITERS,
  survey: Survey,
  analysis: SurveyAnalysis,
): Promise<void> {
  try {
    download(`${fileStem(survey, analysis)}.${kind}`, await WRITERS[kind](survey, analysis, app), MEDIA_TYPES[kind]);
  } catch (error) {
    showFailure(app, error);
  }
}

/** All that is stored, and every entry that could not be. Those are worth a file even if storage cannot be read. */
export async function downloadBackup(app: Needs<'edits' | 'persistence' | 'receipt'>): Promise<void> {
  const { edits, persistence, receipt } = app;
  const unsaved = edits.unsaved.map(({ edit }) => edit);
  try {
    let whole = true;
    const stored = await collectBackup().catch((error: unknown) => {
      if (unsaved.length === 0) throw error;
      whole = false;
      receipt.show({ tone: 'warn', title: 'This backup holds only the unsaved entries.', text: messageOf(error) });
      return { profiles: [], surveys: [], unreadable: [] };
    });
    const name = `lfmeter-backup-${new Date().toISOString().slice(0, 10)}.json`;
    download(name, backupToJson(unsaved.reduce(withEdit, stored)), 'application/json');
    if (whole) persistence.backupDue.current = false;
  } catch (error) {
    showFailure(app, error);
  }
}
