/** Ways to get one sequence from another. */

/** @import {View} from "./view.js" */

/** @param {string} sequence */
export function shifted(sequence) {
  return sequence.slice(1) + sequence[0];
}

/**
 * The same place mirrored in the diagonal, as Markus and Wikipedia draw it.
 * @param {View} view
 * @returns {Partial<View>}
 */
export function swapped({ sequence, a, b }) {
  return { sequence: sequence.replace(/[AB]/g, (letter) => (letter === "A" ? "B" : "A")), a: b, b: a };
}

/**
 * Another sequence with both A and B, which is not a shorter one repeated.
 * @param {string} current
 * @param {() => number} [random]
 */
export function surprise(current, random = Math.random) {
  for (;;) {
    const runs = 2 + Math.floor(random() * 4);
    const first = Math.floor(random() * 2);
    // Squaring favours short runs, whose pictures have the most structure.
    const run = (/** @type {number} */ index) => "AB"[(first + index) % 2].repeat(1 + Math.floor(random() ** 2 * 5));
    const sequence = Array.from({ length: runs }, (_, index) => run(index)).join("");
    if (sequence !== current && !/^(.+)\1+$/.test(sequence)) return sequence;
  }
}
