/** Third differences: the smoother leaves a parabola as it is, and falls by 36 dB an octave beyond its cutoff. */
const DIFFERENCE = [-1, 3, -3, 1];
const BANDS = DIFFERENCE.length;
/** Values are pooled until the cutoff is about this share of their rate, which is quicker and keeps the sums well conditioned. */
const POOLED_CUTOFF = 0.03;

/** Factors W + stiffness · DᵀD as L·diag·Lᵀ. Row n holds the diagonal, then L's entries 1, 2 and 3 places left of it. */
function factor(weights: Float64Array, stiffness: number): Float64Array {
  const rows = new Float64Array(BANDS * weights.length);
  for (let n = 0; n + BANDS <= weights.length; n++) {
    for (let i = 0; i < BANDS; i++) {
      for (let j = 0; j <= i; j++) rows[BANDS * (n + i) + i - j] += stiffness * DIFFERENCE[i] * DIFFERENCE[j];
    }
  }
  for (let n = 0; n < weights.length; n++) {
    // The trace of a pull to zero settles what no weight does.
    rows[BANDS * n] += weights[n] + 1e-9;
    const reach = Math.min(n, BANDS - 1);
    for (let left = reach; left >= 0; left--) {
      let value = rows[BANDS * n + left];
      for (let k = left + 1; k <= reach; k++) {
        value -= rows[BANDS * n + k] * rows[BANDS * (n - left) + k - left] * rows[BANDS * (n - k)];
      }
      rows[BANDS * n + left] = left > 0 ? value / rows[BANDS * (n - left)] : value;
    }
  }
  return rows;
}

function solveInPlace(rows: Float64Array, values: Float64Array): void {
  for (let n = 0; n < values.length; n++) {
    for (let k = 1; k < BANDS && k <= n; k++) values[n] -= rows[BANDS * n + k] * values[n - k];
  }
  for (let n = values.length - 1; n >= 0; n--) {
    values[n] /= rows[BANDS * n];
    for (let k = 1; k < BANDS && n + k < values.length; k++) values[n] -= rows[BANDS * (n + k) + k] * values[n + k];
  }
}

/**
 * A low-pass filter that bridges values of no weight, and needs no run-up at the ends (Whittaker's smoother).
 * Weights are at most about 1, and the cutoff is in cycles a value. It takes real values, or I/Q of twice the length.
 */
export function smoother(weights: Float64Array, cutoff: number): (values: Float64Array) => Float64Array {
  const pool = Math.max(1, Math.floor(POOLED_CUTOFF / cutoff));
  const pooledWeights = new Float64Array(Math.ceil(weights.length / pool) + 1);
  /** Shares each weighted value between the two pooled ones around it. */
  const gather = (into: Float64Array, valueAt: (n: number) => number): void => {
    for (let n = 0; n < weights.length; n++) {
      const at = Math.floor(n / pool);
      const value = (weights[n] * valueAt(n)) / pool;
      into[at] += value * (at + 1 - n / pool);
      into[at + 1] += value * (n / pool - at);
    }
  };
  gather(pooledWeights, () => 1);
  const rows = factor(pooledWeights, (2 * Math.sin(Math.PI * cutoff * pool)) ** -6);

  return (values) => {
    const parts = values.length / weights.length;
    const smooth = new Float64Array(values.length);
    for (let part = 0; part < parts; part++) {
      const pooled = new Float64Array(pooledWeights.length);
      gather(pooled, (n) => values[parts * n + part]);
      solveInPlace(rows, pooled);
      for (let n = 0; n < weights.length; n++) {
        const at = Math.floor(n / pool);
        smooth[parts * n + part] = pooled[at] + (pooled[at + 1] - pooled[at]) * (n / pool - at);
      }
    }
    return smooth;
  };
}
