/** The ranges of the plots' axes. */

/** Beyond this an orbit is on its way out, and would flatten everything before it. */
const FARTHEST_X = 1000;

/**
 * 0 to 1, widened in halves for an orbit that stays beyond that. An escaping one just leaves the plot.
 * @param {number[]} values
 * @returns {[number, number]}
 */
export function rangeOfX(values) {
  if (values.some((x) => Math.abs(x) > FARTHEST_X)) return [-1, 2];
  return [Math.floor(2 * Math.min(0, ...values)) / 2, Math.ceil(2 * Math.max(1, ...values)) / 2];
}

/**
 * Takes in 0 and all but the lowest few values, since λ plunges without limit beside a superstable point.
 * @param {(number | null)[]} exponents
 * @returns {[number, number]}
 */
export function rangeOfExponents(exponents) {
  const sorted = exponents.filter((value) => value !== null).sort((one, other) => one - other);
  const low = Math.min(0, sorted[Math.floor(sorted.length / 20)] ?? -1);
  const high = Math.max(0, sorted.at(-1) ?? 1);
  const margin = (high - low) / 8 || 1;
  return [low - margin, high + margin];
}
