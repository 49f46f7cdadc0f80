import type { LogSettings } from '../survey/columns/settings';
import type { Answers } from '../survey/import/questions';
import { readUnattended } from '../survey/import/unattended';
import type { Survey } from '../survey/model';

/** The station and the survey's choices, which override the log's own; and answers to what the log leaves open. */
export type SiteLogOptions = LogSettings & { answers?: Answers };

/** Reads a site log (CSV, text or .xlsx) into a survey. `notes` says what was assumed or left unread. */
export function readSiteLog(
  content: Uint8Array | string,
  { answers, ...settings }: SiteLogOptions = {},
): Promise<{ survey: Survey; notes: string[] }> {
  return readUnattended(content, {
    answers,
    settings,
    nameOf: (key, choices = '') => `answers.${key} ${choices}`.trim(),
  });
}
