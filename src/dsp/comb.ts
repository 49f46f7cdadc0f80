import { bisector } from 'd3-array';
import { sum } from '../common/vectors';
import { mean, median } from './statistics';

export interface Tooth {
  centroidHz: number;
  /** While it is on. */
  strength: number;
}

/** From eLoran's lines to twice the mains frequency. The tones of WSPR and DFCW lie closer. */
const [MIN_SPACING_HZ, MAX_SPACING_HZ] = [4.5, 125];
/** A tooth may lie this far from its place, since a comb wanders; but no more than this share of the spacing. */
const [SLACK_HZ, SLACK_SHARE] = [2.5, 1 / 8];
/** A comb is followed for this many places on each side, and ends after this many empty ones in a row. */
const [MAX_PLACES, MAX_EMPTY] = [20, 2];
/** This share of the places holds a tooth. */
const MIN_FILL = 0.7;
/** A tooth lies within this many times the others' median distance from the grid. */
const SCATTERS = 6;
/** Fewer teeth than this are no pattern, and this many are no coincidence, however crowded the band. */
const [FEW_TEETH, MANY_TEETH] = [4, 10];
/** A line this many times as strong as every tooth is a signal that happens to lie on one. */
const OUTSTANDING = 4;
/** Regular keying makes a comb around its own carrier, whose strong teeth lie within this. */
const KEYING_REACH_HZ = 30;

const byFrequency = bisector((line: Tooth) => line.centroidHz);

/** A line, by its index, that lies this many steps from the first. */
type InStep = { index: number; place: number };

/** The lines that lie in steps of about `stepHz` from one, going up (`way` 1) or down (−1). */
function follow(lines: Tooth[], from: number, stepHz: number, way: number, binHz: number): InStep[] {
  const slackHz = Math.max(binHz, Math.min(SLACK_HZ, SLACK_SHARE * stepHz));
  const teeth: InStep[] = [];
  for (let steps = 1, last = 0; steps <= MAX_PLACES && steps - last <= MAX_EMPTY + 1; steps++) {
    const place = way * steps;
    const placeHz = lines[from].centroidHz + place * stepHz;
    const index = byFrequency.center(lines, placeHz);
    if (Math.abs(lines[index].centroidHz - placeHz) > slackHz) continue;
    teeth.push({ index, place });
    [last, stepHz] = [steps, (lines[index].centroidHz - lines[from].centroidHz) / place];
  }
  return teeth;
}

/** Among many lines some fall in step by chance, so each stranger between the teeth calls for one tooth more. */
function isPattern(teeth: InStep[], from: number): boolean {
  const span = (values: number[]): number => Math.max(...values) - Math.min(...values);
  const strangers = span([from, ...teeth.map(({ index }) => index)]) - teeth.length;
  const places = span([0, ...teeth.map(({ place }) => place)]);
  return teeth.length >= Math.max(MIN_FILL * places, Math.min(MANY_TEETH, FEW_TEETH + strangers));
}

/** Whether a frequency lies on the teeth's grid as well as they do themselves. */
function isOnGrid(lines: Tooth[], teeth: InStep[], frequencyHz: number, binHz: number): boolean {
  const places = teeth.map(({ place }) => place);
  const offsetsHz = teeth.map(({ index }) => lines[index].centroidHz - frequencyHz);
  const middle = mean(places);
  const stepHz = sum(places.map((k, n) => (k - middle) * offsetsHz[n])) / sum(places.map((k) => (k - middle) ** 2));
  const errorsHz = offsetsHz.map((hz, n) => hz - places[n] * stepHz);
  const ownErrorHz = median(errorsHz);
  const scatterHz = median(errorsHz.map((hz) => Math.abs(hz - ownErrorHz)));
  return Math.abs(ownErrorHz) <= SCATTERS * scatterHz + binHz / 2;
}

/**
 * Whether a line is one of a comb: surely; or perhaps, if the teeth are few, or it fits loosely, or it stands above its
 * neighbours. `lines` are in order of frequency.
 */
export function isTooth(lines: Tooth[], index: number, binHz: number): 'yes' | 'perhaps' | 'no' {
  const { centroidHz, strength } = lines[index];
  const isClear = ({ index: at }: InStep): boolean => Math.abs(lines[at].centroidHz - centroidHz) > KEYING_REACH_HZ;
  const isMatch = ({ index: at }: InStep): boolean => OUTSTANDING * lines[at].strength > strength;
  let answer: 'perhaps' | 'no' = 'no';
  for (let n = byFrequency.left(lines, centroidHz - MAX_SPACING_HZ); n < lines.length; n++) {
    if (lines[n].centroidHz > centroidHz + MAX_SPACING_HZ) break;
    const stepHz = Math.abs(lines[n].centroidHz - centroidHz);
    if (stepHz < Math.max(MIN_SPACING_HZ, binHz / SLACK_SHARE)) continue;
    const sides = [1, -1].map((way) => follow(lines, index, stepHz, way, binHz));
    const teeth = sides.flat();
    if (!isPattern(teeth, index) || !teeth.filter(isClear).some(isMatch)) continue;
    const blendsIn = sides.some((side) => side.filter(isClear).slice(0, FEW_TEETH).some(isMatch));
    if (teeth.length >= MANY_TEETH && blendsIn && isOnGrid(lines, teeth, centroidHz, binHz)) return 'yes';
    answer = 'perhaps';
  }
  return answer;
}
