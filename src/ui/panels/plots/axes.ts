export type Interval = readonly [low: number, high: number];

/** The room for the level axis and beside the plot, which a waterfall must match to line up with its spectrum. */
export const LEFT_AXIS_PX = 58;
export const RIGHT_MARGIN_PX = 12;

/**
 * Returns a function that gives an axis from `low` to `high`, on whole steps. It keeps its last answer while that
 * still fits well, so that a live plot does not jump with every frame. An axis that has grown too roomy is kept for
 * `holdCalls` more calls.
 */
export function steadyAxis(step: number, holdCalls = 0): (low: number, high: number) => Interval {
  let axis: Interval | undefined;
  let roomyCalls = 0;
  return (low, high) => {
    const spare = axis ? [low - axis[0], axis[1] - high] : [];
    roomyCalls = spare.every((room) => room < 2 * step) ? 0 : roomyCalls + 1;
    if (axis && spare.every((room) => room >= 0) && roomyCalls <= holdCalls) return axis;
    roomyCalls = 0;
    return (axis = [step * Math.floor(low / step - 0.25), step * Math.ceil(high / step + 0.25)]);
  };
}
