// The posterior over power, ground and site scatter. Power (flat in dB) and scatter (scaled inverse χ²) integrate in
// closed form, so only the ground needs a grid.
import { max, range, sum } from 'd3-array';
import { COVERAGE_95 } from '../../calibration/uncertainty';
import type { Ground } from '../../propagation/ground';
import { MODEL_RANGE } from '../../propagation/ground-wave';
import { groundTrial, type Trial } from './ground-trial';
import type { Spot } from './spots';
import { type Component, normalCdf, normalised } from './statistics';

/** What is believed before the sites are looked at. */
export const PRIOR = {
  /** What clean sites scatter by, as a standard deviation, and the degrees of freedom that this weighs. */
  scatterDb: 1,
  scatterDegrees: 4,
  /** At 95 %. */
  permittivityFactor: 2,
  /** The chance that the stated conductivity is simply wrong, and the factor within which the truth then lies. */
  mistakenChance: 0.01,
  mistakenFactor: 100,
};

/** A span of conductivity, as the natural logarithm of its ratio to the stated one. */
interface Span {
  from: number;
  to: number;
}

interface Tried extends Span {
  /** One for each permittivity. Each has its `share` of the span's likelihood. */
  trials: (Trial & { share: number })[];
  /** How well the sites agree over such ground. */
  logLikelihood: number;
}

export interface Cell extends Tried {
  probability: number;
}

export interface Posterior {
  /** From the lowest conductivity up. */
  cells: Cell[];
  siteCount: number;
  /** What one site was expected to scatter by. */
  expectedDb: number;
  /** The stated ground, with its conductivity moved by this logarithm. */
  groundAt(logRatio: number): Ground;
  trial(ground: Ground): Trial;
}

/** Odd, so that one is centred on the stated conductivity. */
const FIRST_CELLS = 31;
/** A cell with more of the probability than this is cut in three, down to a width of 0.3 %. */
const HEAVY_CELL = 0.1;
const NARROWEST_CELL = 0.004;

/** Gauss–Hermite's three points for a normal distribution, here that of the permittivity's logarithm. */
const PERMITTIVITIES = [-1, 0, 1].map((side) => ({
  ratio: PRIOR.permittivityFactor ** ((side * Math.sqrt(3)) / COVERAGE_95),
  weight: side === 0 ? 2 / 3 : 1 / 6,
}));

const REACH = Math.log(PRIOR.mistakenFactor);
const clamp = (value: number, limits: { min: number; max: number }): number =>
  Math.min(limits.max, Math.max(limits.min, value));
const widthOf = ({ from, to }: Span): number => to - from;
export const centreOf = ({ from, to }: Span): number => (from + to) / 2;

const divide = (span: Span, parts: number): Span[] =>
  range(parts).map((part) => ({
    from: span.from + (widthOf(span) * part) / parts,
    to: span.from + (widthOf(span) * (part + 1)) / parts,
  }));

function priorOf(span: Span, withinFactor: number): number {
  const sigma = Math.max(Math.log(withinFactor) / COVERAGE_95, 1e-9);
  const asStated = normalCdf(span.to / sigma) - normalCdf(span.from / sigma);
  return (1 - PRIOR.mistakenChance) * asStated + (PRIOR.mistakenChance * widthOf(span)) / (2 * REACH);
}

/** The sites' sum of squares and degrees of freedom, each with the prior's added. */
const pooledSquares = ({ sumOfSquares }: Trial, expectedDb: number): number =>
  sumOfSquares + PRIOR.scatterDegrees * expectedDb ** 2;
const pooledDegrees = (siteCount: number): number => siteCount - 1 + PRIOR.scatterDegrees;

/** Needs at least one spot. `withinFactor` is how far out the stated conductivity may be, at 95 %. */
export function posteriorOf(spots: Spot[], withinFactor: number, expectedDb: number): Posterior {
  const stated = spots[0][0].result.input.ground;
  const trial = groundTrial(spots);
  const groundAt = (logRatio: number, permittivityRatio = 1): Ground => ({
    conductivityMsPerM: clamp(stated.conductivityMsPerM * Math.exp(logRatio), MODEL_RANGE.conductivityMsPerM),
    permittivity: clamp(stated.permittivity * permittivityRatio, MODEL_RANGE.permittivity),
  });

  function tryOut(span: Span): Tried {
    const trials = PERMITTIVITIES.map(({ ratio }) => trial(groundAt(centreOf(span), ratio)));
    const logs = trials.map(
      (tried, index) =>
        Math.log(PERMITTIVITIES[index].weight) -
        (pooledDegrees(spots.length) / 2) * Math.log(pooledSquares(tried, expectedDb)),
    );
    const shares = normalised(logs);
    return {
      ...span,
      trials: trials.map((tried, index) => ({ ...tried, share: shares[index] })),
      logLikelihood: (max(logs) ?? NaN) - Math.log(max(shares) ?? NaN),
    };
  }

  // Many sites pin the conductivity far more finely than any fixed grid, so cells are cut where the probability gathers.
  let cells = divide({ from: -REACH, to: REACH }, FIRST_CELLS).map(tryOut);
  for (;;) {
    const weighed = (prior: (span: Span) => number): number[] =>
      normalised(cells.map((cell) => cell.logLikelihood + Math.log(prior(cell))));
    const probabilities = weighed((span) => priorOf(span, withinFactor));
    const bySitesAlone = weighed(widthOf);
    const isHeavy = (index: number): boolean => Math.max(probabilities[index], bySitesAlone[index]) > HEAVY_CELL;
    const finer = cells.flatMap((cell, index) => {
      // A narrow peak may reach into the wider cell beside it.
      const heavy = [index - 1, index, index + 1].some(
        (near) => isHeavy(near) && (near === index || widthOf(cell) > 2 * widthOf(cells[near])),
      );
      if (!heavy || widthOf(cell) < NARROWEST_CELL) return [cell];
      const [below, middle, above] = divide(cell, 3);
      return [tryOut(below), { ...cell, ...middle }, tryOut(above)];
    });
    if (finer.length === cells.length) {
      const weighted = cells.map((cell, index) => ({ ...cell, probability: probabilities[index] }));
      return { cells: weighted, siteCount: spots.length, expectedDb, groundAt, trial };
    }
    cells = finer;
  }
}

/** The logarithm of the conductivity's ratio to the stated one that has this share of the probability under it. */
export function conductivityQuantile({ cells }: Posterior, share: number): number {
  let left = share;
  for (const cell of cells) {
    if (left <= cell.probability) return cell.from + (widthOf(cell) * left) / cell.probability;
    left -= cell.probability;
  }
  return REACH;
}

/** The scatter of one site, with what the sites show pooled with what was expected. */
export function pooledScatterDb({ cells, siteCount, expectedDb }: Posterior): number {
  const squares = sum(cells, ({ probability, trials }) =>
    sum(trials, (tried) => probability * tried.share * pooledSquares(tried, expectedDb)),
  );
  return Math.sqrt(squares / pooledDegrees(siteCount));
}

const NEGLIGIBLE_WEIGHT = 1e-7;

/** The ERP in dBW: a normal distribution for each ground and each scatter, widened by the errors that all sites share. */
export function erpMixture({ cells, siteCount, expectedDb }: Posterior, sharedDb: number): Component[] {
  // Steps in ln(χ²/ν), one standard deviation apart. Its long tail is toward a large scatter.
  const degrees = pooledDegrees(siteCount);
  const steps = range(-7, 4).map((step) => step * Math.sqrt(2 / degrees));
  const stepWeights = normalised(steps.map((step) => (degrees / 2) * (step - Math.exp(step))));
  return cells
    .flatMap(({ probability, trials }) =>
      trials.flatMap((tried) =>
        steps.map((step, index) => ({
          weight: probability * tried.share * stepWeights[index],
          mean: tried.meanDbw,
          sigma: Math.sqrt(sharedDb ** 2 + pooledSquares(tried, expectedDb) / (degrees * Math.exp(step) * siteCount)),
        })),
      ),
    )
    .filter(({ weight }) => weight > NEGLIGIBLE_WEIGHT);
}
