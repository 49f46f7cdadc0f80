import Papa from 'papaparse';
import { roundToDigits } from '../../common/format';
import type { DecimalMark } from '../../common/spelling/number';
import type { SurveyAnalysis } from '../analysis/analyse';
import type { Point } from '../analysis/point';
import type { CsvValue } from '../columns/column';
import { COLUMNS } from '../columns/columns';
import { SETTING_COLUMNS } from '../columns/settings';
import { escapeText, formatInFull, yesOrNo } from '../columns/spellings';
import type { Survey } from '../model';

const SITE_COLUMNS = Object.values(COLUMNS).filter(({ exportAs }) => exportAs);

/** In a longer file the settings would take most of the room. */
const MAX_ROWS_WITH_SETTINGS = 10_000;

const rounded = (value: number | null | undefined): CsvValue => value && roundToDigits(value, 5);

/** For people. They are worked out afresh, and never read back. */
const RESULT_COLUMNS: Record<string, (point: Point) => CsvValue> = {
  result_distance_km: ({ distanceKm }) => rounded(distanceKm),
  result_bearing_deg: ({ bearingDeg }) => rounded(bearingDeg),
  result_field_uvm: ({ fieldUvPerM }) => rounded(fieldUvPerM),
  result_erp_w: ({ result }) => rounded(result?.estimate.erpW),
  result_used: ({ used }) => yesOrNo(used),
  result_flags: ({ findings }) => findings.map(({ flag }) => flag).join(' '),
};

function formatValue(value: CsvValue, decimalMark: DecimalMark): string {
  return typeof value === 'number' ? formatInFull(value).replace('.', decimalMark) : escapeText(value ?? '');
}

/**
 * A table that reads back to the same result. The byte-order mark makes Excel take it as UTF-8.
 * With a decimal comma the cells are parted by semicolons, as spreadsheets in such countries expect.
 */
export function surveyToCsv(survey: Survey, { points }: SurveyAnalysis, decimalMark: DecimalMark = '.'): string {
  const settings = Object.values(SETTING_COLUMNS).map(({ write, once }) => ({
    text: write(survey),
    once: once || points.length > MAX_ROWS_WITH_SETTINGS,
  }));
  const rows = points.map((point, index) => {
    const site = { ...point.site, level: point.level };
    return [
      ...SITE_COLUMNS.map(({ write }) => write?.(site)),
      ...Object.values(RESULT_COLUMNS).map((valueOf) => valueOf(point)),
      ...settings.map(({ text, once }) => (once && index > 0 ? null : text)),
    ].map((value) => formatValue(value, decimalMark));
  });
  const headings = [
    ...SITE_COLUMNS.map(({ exportAs }) => exportAs),
    ...Object.keys({ ...RESULT_COLUMNS, ...SETTING_COLUMNS }),
  ];
  return `\ufeff${Papa.unparse([headings, ...rows], { delimiter: decimalMark === ',' ? ';' : ',' })}\r\n`;
}
