// What the interval is made of. More sites do not shrink the errors that they all share.
import { extent } from 'd3-array';
import { COVERAGE_95 } from '../../calibration/uncertainty';
import { toRadians } from '../../common/angles';
import { powerToDb } from '../../common/decibels';
import { roundToDigits } from '../../common/format';
import { groundWaveDb } from '../../propagation/ground-wave';
import { turnFromLobeDeg } from '../../propagation/pattern';
import { conductivityFactor, pathSegments } from '../ground';
import { ASSUMED_CALIBRATION_DB } from '../level';
import type { Station } from '../model';
import { isFromCoastline, withoutInshore } from '../sea';
import { mayHaveDrifted, type WorkedPoint } from './point';
import { pooledScatterDb, type Posterior, PRIOR } from './posterior';
import { meanOverSpots, type Spot } from './spots';

export interface BudgetLine {
  id: 'calibration' | 'aiming' | 'position' | 'loop-line' | 'ground-model' | 'coastline' | 'conductivity' | 'scatter';
  label: string;
  /** A standard uncertainty of the ERP. */
  standardDb: number;
  /** Where the figure comes from, in whole sentences. */
  basis: string;
}

const AIMING_DB = 0.3;
const GROUND_MODEL_DB = 0.3;
const LOOP_LINE_DEG = 3;
/** The share of what the inshore water is worth that makes 0.7 dB on a coastal path at 475 kHz over 2 mS/m. */
const INSHORE_SHARE = 2 / 3;
const DB_PER_NEPER = 20 / Math.LN10;

/** The error in dB of a distance that is uncertain within this radius. Over a disc, σ along any line is half of it. */
const distanceErrorDb = (radiusM: number, distanceKm: number): number =>
  (DB_PER_NEPER * radiusM) / 2 / (distanceKm * 1e3);

/** Different calibrations are taken to err together, as they do when they share a reference. */
function calibration(spots: Spot[]): BudgetLine {
  const stated = spots.flat().map(({ level }) => level?.calibrationUncertaintyDb !== undefined);
  const bases = [
    stated.includes(true) && 'From the calibration’s own budget.',
    stated.includes(false) && 'Assumed for typed readings: reference 0.5 dB, drift 0.3 dB, antenna factor 0.3 dB.',
    spots.flat().some(mayHaveDrifted) && 'It includes the drift of a failed re-check, divided by √3.',
  ];
  return {
    id: 'calibration',
    label: 'Calibration',
    standardDb: meanOverSpots(spots, ({ level }) => level?.calibrationUncertaintyDb ?? ASSUMED_CALIBRATION_DB),
    basis: bases.filter(Boolean).join(' '),
  };
}

/** How fast ln(field at 1 km) grows with a site's bearing in radians, through the cosine rule. */
function patternSlope({ result: { input } }: WorkedPoint): number {
  const { bearingDeg, loopAxisDeg } = input;
  return bearingDeg == null || loopAxisDeg == null ? 0 : Math.tan(toRadians(turnFromLobeDeg(bearingDeg, loopAxisDeg)));
}

/** A misplaced transmitter is nearer to the sites on one side and farther from the rest, so opposite sites cancel. */
function position(spots: Spot[], { positionUncertaintyM: radiusM }: Station): BudgetLine[] {
  if (!radiusM) return [];
  const shiftDb = (towardDeg: number): number =>
    meanOverSpots(spots, (point) => {
      // A distance that was typed does not depend on the transmitter's position.
      if (point.site.place?.kind !== 'position') return 0;
      const angle = toRadians(towardDeg - (point.bearingDeg ?? 0));
      const share = Math.cos(angle) + patternSlope(point) * Math.sin(angle);
      return share * distanceErrorDb(radiusM, point.result.input.distanceKm);
    });
  const standardDb = Math.hypot(shiftDb(0), shiftDb(90));
  return [{ id: 'position', label: 'Transmitter’s position', standardDb, basis: `Within ${Math.round(radiusM)} m.` }];
}

function loopLine(spots: Spot[], { loopAxisDeg }: Station): BudgetLine[] {
  if (loopAxisDeg === null) return [];
  const standardDb = Math.abs(DB_PER_NEPER * toRadians(LOOP_LINE_DEG) * meanOverSpots(spots, patternSlope));
  const basis = `Assumed uncertain by ${LOOP_LINE_DEG}°, carried through the cosine rule.`;
  return [{ id: 'loop-line', label: 'Loop’s line', standardDb, basis }];
}

/** Paths from one transmitter cross the same shores, so they are taken to err together. */
function coastline(spots: Spot[]): BudgetLine[] {
  const isCoastal = ({ site }: WorkedPoint): boolean => site.segments.some(isFromCoastline);
  if (!spots.flat().some(isCoastal)) return [];
  const inshoreDb = meanOverSpots(spots, (point) => {
    if (!isCoastal(point)) return 0;
    const path = { ...point.result.input, model: 'p368' } as const;
    const segments = pathSegments(withoutInshore(point.site.segments));
    return Math.abs(groundWaveDb(path) - groundWaveDb({ ...path, segments }));
  });
  const basis = 'The coastline is coarse, so water within 1 km of its shore may be land. Lakes count as land.';
  return [{ id: 'coastline', label: 'Coastline', standardDb: INSHORE_SHARE * inshoreDb, basis }];
}

export function sharedErrors(spots: Spot[], station: Station): BudgetLine[] {
  return [
    calibration(spots),
    { id: 'aiming', label: 'Aiming and distance', standardDb: AIMING_DB, basis: 'Assumed.' },
    ...position(spots, station),
    ...loopLine(spots, station),
    {
      id: 'ground-model',
      label: 'Ground model',
      standardDb: GROUND_MODEL_DB,
      basis: 'Assumed, for terrain and layered ground.',
    },
    ...coastline(spots),
  ];
}

/** What one site is expected to scatter by: the usual, with any noise in the readings and vagueness in the fixes. */
export function expectedScatterDb(spots: Spot[]): number {
  const variance = meanOverSpots(spots, ({ level, site: { place }, result }) => {
    const noiseDb = (level?.uncertaintyDb ?? 0) / COVERAGE_95;
    const fixDb = place?.kind === 'position' ? distanceErrorDb(place.accuracyM ?? 0, result.input.distanceKm) : 0;
    return PRIOR.scatterDb ** 2 + noiseDb ** 2 + fixDb ** 2;
  });
  return Math.sqrt(variance);
}

/** How much the ground and the scatter add, for comparison with the other lines. The interval is not made from these. */
export function posteriorErrors(posterior: Posterior, cases: { erpW: number }[], { ground }: Station): BudgetLine[] {
  const { siteCount, expectedDb } = posterior;
  const [lowW = NaN, highW = NaN] = extent(cases, ({ erpW }) => erpW);
  const factor = roundToDigits(ground ? conductivityFactor(ground) : 1, 3);
  const [scatterDb, expected] = [pooledScatterDb(posterior), `${expectedDb.toFixed(1)} dB`];
  return [
    {
      id: 'conductivity',
      label: 'Ground conductivity',
      standardDb: powerToDb(highW / lowW) / (2 * COVERAGE_95),
      basis: `Taken as right within a factor of ${factor} (95 %), then weighed by how well the sites agree.`,
    },
    {
      id: 'scatter',
      label: 'Site scatter',
      standardDb: scatterDb / Math.sqrt(siteCount),
      basis:
        siteCount === 1
          ? `One site shows no scatter, so ${expected} is assumed.`
          : `The sites’ own, pooled with the usual ${expected} (as ${PRIOR.scatterDegrees} degrees of freedom), is ${scatterDb.toFixed(2)} dB; divided by √${siteCount}.`,
    },
  ];
}
