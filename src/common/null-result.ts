export type NullVerdict = 'good' | 'doubtful' | 'poor' | 'unclear';

/** How far the signal falls when the loop is turned from its peak. */
export interface NullDepth {
  depthDb: number;
  /** The null reached the noise, so it may be deeper. */
  atLeast: boolean;
}

export const GOOD_NULL_DB = 20;
const POOR_NULL_DB = 10;
/** Where geometry limits the null, a site this close to the limit counts as clean. */
const LIMIT_MARGIN_DB = 3;

/**
 * The paper's test of a site: 20 dB or more is good, 10 dB or less is poor.
 * Close to a transmitting loop even a clean site cannot give 20 dB; both marks then scale with `bestPossibleDb`.
 */
export function judgeNull({ depthDb, atLeast }: NullDepth, bestPossibleDb = Infinity): NullVerdict {
  const goodDb = Math.min(GOOD_NULL_DB, bestPossibleDb - LIMIT_MARGIN_DB);
  // With next to no null to be had, a clean site and a spoiled one look alike.
  if (goodDb < LIMIT_MARGIN_DB) return 'unclear';
  if (depthDb >= goodDb) return 'good';
  if (atLeast) return 'unclear';
  return depthDb <= (goodDb * POOR_NULL_DB) / GOOD_NULL_DB ? 'poor' : 'doubtful';
}

/** What can go wrong in a null test, and what to do about it. */
export const NULL_FLAGS = {
  'no-carrier': 'No carrier stands far enough above the noise. Check the frequency, come closer, or use two taps.',
  keyed:
    'The transmitter was keyed or went off, and key-up is not a null. Turn slowly while it sends, or ask for a steady carrier.',
  gap: 'Samples were lost, and a gap is not a null. Turn the loop through its null again.',
  crowded:
    'Another signal is too close to tell from the carrier, or the level jumps about. Check the frequency, and turn again smoothly.',
  unturned: 'The level hardly changed. Turn the loop through half a turn; if you did, this site has no null at all.',
  incomplete: 'The loop has not passed through both its peak and its null. Start on the peak, and make half a turn.',
  'peak-missed': 'The loop was not seen on its peak. Start on the peak, or keep turning until the level falls again.',
  'null-missed':
    'The loop was not seen to pass through its null. Keep turning the same way until the level is well up.',
  clipped: 'The input was overloaded, so the peak reads low. Add attenuation or lower the gain.',
} as const;

export type NullFlag = keyof typeof NULL_FLAGS;

/** The outcome of a null test. With no depth, the flags say why. */
export interface NullResult {
  depthDb: number | null;
  /** The null reached the noise, or fell in a pause of the keying, so it may be deeper. */
  atLeast: boolean;
  flags: NullFlag[];
  /** The highest level that the carrier reached, with the key down. */
  peakDbfs: number | null;
  /** Its 95 % interval. Null unless the turn showed this to be the peak: only then is `peakDbfs` the site's level. */
  peakUncertaintyDb: number | null;
}

/** An overload flattens the peak, whose ± then says nothing. */
export const asClipped = <Result extends NullResult>(result: Result): Result => ({
  ...result,
  flags: [...new Set<NullFlag>([...result.flags, 'clipped'])],
  peakUncertaintyDb: null,
});

/** Whether the loop has passed both its peak and its null, so that the turn can end. */
export const isComplete = ({ depthDb, flags }: NullResult): boolean =>
  depthDb !== null && !flags.includes('incomplete');

/** The depth that a test has shown. A peak that was clipped or missed, or a null not passed, makes it a lower bound. */
export function shownDepth({ depthDb, atLeast, flags }: NullResult): NullDepth | null {
  if (depthDb === null) return null;
  return { depthDb, atLeast: atLeast || flags.includes('incomplete') || flags.includes('clipped') };
}

export function nullVerdict(result: NullResult, bestPossibleDb?: number): NullVerdict {
  const depth = shownDepth(result);
  return depth ? judgeNull(depth, bestPossibleDb) : 'unclear';
}

/** Why a test gave no verdict, and what to do: short enough to read at the roadside, and empty if it gave one. */
export function whyUnclear(result: NullResult, bestPossibleDb = Infinity): string[] {
  if (nullVerdict(result, bestPossibleDb) !== 'unclear') return [];
  if (judgeNull({ depthDb: Infinity, atLeast: false }, bestPossibleDb) === 'unclear') {
    return ['This near the transmitting loop’s own null, no site can show a null. Go nearer its line.'];
  }
  const { flags, atLeast, depthDb } = result;
  const has = (flag: NullFlag): boolean => flags.includes(flag);
  if (depthDb === null) return (has('crowded') ? ['crowded' as const] : flags).map((flag) => NULL_FLAGS[flag]);

  const reasons: string[] = has('clipped') ? [NULL_FLAGS.clipped] : [];
  if (atLeast && !has('keyed')) {
    reasons.push('The null is lost in the noise, or was not held. Come closer, or use two taps.');
  } else if (has('incomplete')) {
    const missed = (['peak-missed', 'null-missed'] as const).filter(has);
    reasons.push(NULL_FLAGS[missed.length === 1 ? missed[0] : 'incomplete']);
    if (has('gap')) reasons.push('Lost samples may have hidden it.');
    else if (has('keyed')) reasons.push('A pause of the keying may have hidden it.');
  } else if (atLeast) {
    reasons.push('The null fell in a pause of the keying, or in the noise. Turn through it again, more slowly.');
  }
  return reasons;
}

export const NULL_VERDICTS = {
  good: { label: 'Good site', advice: 'Little re-radiation reaches here. Turn back to the peak and take the reading.' },
  doubtful: { label: 'Doubtful site', advice: 'Something nearby re-radiates. Move away from wires and fences.' },
  poor: { label: 'Poor site', advice: 'Re-radiation fills the null and spoils the level. Go elsewhere.' },
  unclear: { label: 'Unclear', advice: 'This test cannot judge the site.' },
} as const satisfies Record<NullVerdict, { label: string; advice: string }>;

/** "24 dB", or "at least 24 dB". Rounded down, so that the figure never crosses a mark that the verdict did not. */
export const describeNull = ({ depthDb, atLeast }: NullDepth): string =>
  atLeast ? `at least ${Math.floor(depthDb)} dB` : `${(Math.floor(10 * depthDb) / 10).toFixed(1)} dB`;
