// How the report gets from the sites to the best estimate and its interval, in steps that a reader can follow.
import { formatPower, formatSignificant } from '../../common/format';
import type { Answer, GroundCase } from '../analysis/answer';
import type { BudgetLine } from '../analysis/budget';
import { PRIOR } from '../analysis/posterior';
import { type Markup, markup } from '../markup';
import { formatInterval, formatReach } from '../wording';
import { type Column, paragraph, section, table } from './parts';

const GROUND_COLUMNS: Column<GroundCase>[] = [
  { heading: 'Conductivity', cell: ({ conductivityMsPerM }) => `${formatSignificant(conductivityMsPerM, 2)} mS/m` },
  { heading: 'Chance that it is lower', cell: ({ percentile }) => `${percentile} %`, figures: true },
  { heading: 'Mean ERP of the sites', cell: ({ erpW }) => formatPower(erpW), figures: true },
  { heading: 'Their scatter, dB', cell: ({ scatterDb }) => scatterDb?.toFixed(2) ?? null, figures: true },
];

const BUDGET_COLUMNS: Column<Omit<BudgetLine, 'id'>>[] = [
  { heading: 'Source', cell: ({ label }) => label },
  { heading: 'dB', cell: ({ standardDb }) => standardDb.toFixed(2), figures: true },
  { heading: 'Basis', cell: ({ basis }) => basis },
];

const step = (title: string, text: string, rest: Markup | null = null): Markup =>
  markup`<div class="together">${paragraph(markup`<strong>${title}</strong> ${text}`)}${rest}</div>`;

export function intervalSection(answer: Answer): Markup {
  const { budget, standardDb, coverageFactor, uncertaintyDb, groundCases, bestErpW } = answer;
  const combined = { label: 'Combined', standardDb, basis: 'The root sum of squares of the lines above.' };
  return section('How the interval is found', [
    step(
      '1. The ground.',
      'It is not known exactly, and the poorer it is, the more power the same readings imply. So the sites are worked out by P.368 over many grounds. ' +
        'Each ground is weighed by how near it is to the stated one, and by how well the sites agree over it (Bayes’ rule). ' +
        `The permittivity is taken as right within a factor of ${PRIOR.permittivityFactor}, and the stated conductivity has a ${100 * PRIOR.mistakenChance} % chance of being far out. ` +
        'These five grounds span the outcome, at the stated permittivity:',
      table(GROUND_COLUMNS, groundCases),
    ),
    step(
      '2. The other errors.',
      'Over each ground, the mean is uncertain by the sites’ scatter, and by the errors that all sites share, which more sites do not shrink. Each line is a standard uncertainty of the ERP:',
      table(BUDGET_COLUMNS, [...budget, combined]),
    ),
    step(
      '3. The result.',
      `Adding up over all the grounds gives the chance of each power. The true ERP is as likely to lie under ${formatPower(bestErpW)} as over it, and has a 2.5 % chance of lying beyond each end of ${formatInterval(answer)} (${formatReach(answer)}). ` +
        `As a check, half that width is ${uncertaintyDb.toFixed(2)} dB, or ${coverageFactor.toFixed(2)} times the combined figure; a normal distribution would give 1.96.`,
    ),
  ]);
}
