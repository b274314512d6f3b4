/** What the numbers of an orbit mean, in words. */
import { showCount, showNumber } from "../model/text.js";

/**
 * @typedef {{step: number, x: number, lasting: boolean}} Landing
 *
 * @typedef {object} Orbit as api/orbit gives it
 * @property {number | null} lambda
 * @property {number | null} lambda_nats
 * @property {"stable" | "chaotic" | "superstable" | "escaped"} state
 * @property {number | null} period
 * @property {number | null} escapes_at
 * @property {Landing | null} landing
 * @property {number[]} x
 * @property {number[]} twin
 * @property {string} hair
 * @property {number | null} parts_at
 * @property {{n: number[], lambda: (number | null)[]}} running_mean
 */

/** @param {number} count */
function steps(count) {
  const rounded = count < 100 ? Number(count.toPrecision(2)) : Math.round(count);
  return rounded === 1 ? "step" : `${rounded < 1 ? showNumber(rounded) : showCount(rounded)} steps`;
}

/**
 * @param {number | null} value
 * @param {Orbit["state"]} state
 */
export function showExponent(value, state) {
  if (value === null) return state === "escaped" ? "∞" : "−∞";
  return showNumber(value, Math.abs(value) < 0.1 ? 3 : 4);
}

/** @param {Orbit} orbit */
export function explain({ state, lambda, period, escapes_at, landing }) {
  if (state === "escaped") return `The orbit runs off to infinity${escapes_at ? ` by step ${escapes_at}` : ""}.`;
  const cycle = period === 1 ? "one value" : period && `a cycle of ${showCount(period)} steps`;
  if (lambda === null || landing) return cycle ? `The orbit ends on ${cycle}.` : "The orbit never repeats.";
  if (lambda === 0) return "On the edge of chaos: a small difference neither grows nor fades.";
  const pace = `every ${steps(1 / Math.abs(lambda))}`;
  if (state === "stable") {
    return `${cycle ? `The orbit settles on ${cycle}.` : "No cycle has shown itself yet."} A nudge halves ${pace}.`;
  }
  return cycle
    ? `The orbit wanders at first, but ends on ${cycle}. A longer warm-up may show it as stable.`
    : `The orbit never repeats, and the tiniest difference doubles ${pace}.`;
}

/** @param {Landing} landing */
export function explainLanding({ step, x, lasting }) {
  const at = `At step ${showCount(step)} the orbit is exactly on`;
  if (x === 0) return `${at} 0, and it stays there. So λ describes that one point, and not the orbits around it.`;
  return lasting
    ? `${at} ½, where the parabola is flat, so λ is −∞. It returns there on every lap, which no warm-up changes.`
    : `${at} ½, where the parabola is flat. That one step makes λ −∞, whatever the orbit does afterwards.`;
}

/** @param {Orbit} orbit */
export function explainTwin({ hair, parts_at }) {
  const fate = parts_at === null ? "They stay together." : `They part at step ${showCount(parts_at)}.`;
  return `The twin starts ${showNumber(Number(hair))} away. ${fate}`;
}
