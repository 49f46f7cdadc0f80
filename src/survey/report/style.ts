import { markup } from '../markup';

/** Dark on white, as it will be on paper. The variables are those that the plots draw with. */
export const STYLE = markup`
:root { color-scheme: only light; --accent: #0b6b74; --muted: #516164; --line: #cbd6d7; --good: #17692f; --warn: #8a4d00; --bad: #b3261e; }
* { box-sizing: border-box; }
body { max-width: 760px; margin: 0 auto; padding: 24px 16px; background: #fff; color: #132022; font: 14px/1.45 system-ui, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 24px; line-height: 1.2; }
h2 { margin: 24px 0 8px; padding-bottom: 3px; border-bottom: 1.5px solid; font-size: 17px; }
h3 { margin: 0 0 4px; font-size: 14px; }
h2, h3 { break-after: avoid; }
p, ul, dl, .table { margin: 8px 0; }
ul { padding-left: 20px; }
dl { display: grid; grid-template-columns: minmax(0, 10em) minmax(0, 1fr); gap: 2px 12px; break-inside: avoid; }
dd { margin: 0; }
dt, th, figcaption, small, .aside, tr.out { color: var(--muted); }
small, figcaption { font-size: 12px; }
.table { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th, td { padding: 2px 12px 2px 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top; }
th { font-weight: 600; vertical-align: bottom; }
td { overflow-wrap: break-word; max-width: 30em; }
.n { text-align: right; font-variant-numeric: tabular-nums; }
td.n { white-space: nowrap; }
tr, figure, article, .box, .together { break-inside: avoid; }
article, .together { margin: 16px 0; }
article p, article ul, article .table { margin: 4px 0; }
.working th:first-child { width: 13em; }
.erp { margin: 0; font-size: 34px; font-weight: 700; line-height: 1.2; }
.erp.doubtful { color: var(--warn); font-weight: 400; }
.erp span { font-size: 17px; font-weight: 400; }
.box { margin: 10px 0; padding: 6px 12px; border: 1px solid; border-left-width: 5px; }
.box ul { margin: 2px 0; }
.under { border-color: var(--good); }
.too-close, .warning { border-color: var(--warn); }
.over, .simulated { border-color: var(--bad); }
.plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(300px, 1fr)); gap: 20px 24px; }
figure { margin: 0; max-width: 380px; }
svg { display: block; }
figcaption { margin-top: 4px; }
@page { margin: 16mm 15mm 18mm; @bottom-right { content: 'Page ' counter(page) ' of ' counter(pages); font: 11px system-ui, sans-serif; } }
@media print {
  body { max-width: none; padding: 0; font-size: 13px; }
  table { font-size: 12px; }
  .table { overflow: visible; }
}
`;

/** So that no page of a simulated report can pass for real. */
export const SIMULATED_STYLE = markup`
@page { @top-center { content: 'SIMULATED: not a measurement'; color: #b3261e; font: bold 13px system-ui, sans-serif; } }
`;
