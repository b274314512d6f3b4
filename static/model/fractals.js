/** What the page knows of each fractal. Outside this table, nothing asks which fractal it is. */
import { formatExact, parseExact } from "./exact.js";
import { hasTwoVariables, isLogistic, mapOf, uses } from "./formula.js";
import { LIMITS, MAX_ZOOM } from "./limits.js";
import { MEASURES } from "./measures.js";
import * as parsers from "./parsers.js";
import { shorten } from "./text.js";

/**
 * @import {Place, Point, View} from "./view.js"
 *
 * @typedef {object} Row
 * @property {string} tiles the folder of its tiles, with parameters in braces
 * @property {(view: View) => string} label what tells this one from others of its kind, in a title or a list
 * @property {(view: View) => number} stepsPerSample the work, in float64 steps
 * @property {(view: View) => number} deepestZoom of its tiles
 * @property {(view: View) => ("c" | "julia_a" | "julia_b")[]} sweeps what a film can move, as `c_to` does
 * @property {(view: View) => string | null} quarry what Dive finds, or null if it has no finder
 * @property {import("./measures.js").MeasureName} [fixedMeasure] unless the view chooses
 * @property {Point[]} examples points whose orbits are worth a first look, best first
 * @property {(view: View) => boolean} [endsAtHome] nothing lies above or to the right of its home, so the opening view
 *   fills the window from that corner
 * @property {number} [heightInHome] the share of its home's height that it needs, so that a wide window opens closer
 * @property {string} [companion] the fractal that each of its points stands for
 *
 * @typedef {Row & {title: string, parameters: string[], home: Place, tileCorner: Point}} Fractal
 */

/** Beyond this zoom, samples are too close together for float64. */
const LAST_SHALLOW_ZOOM = 36;
/** A typed formula's step, against the logistic map's. */
const COST_OF_FORMULA = 4;
/** Most orbits escape, or are seen to be inside, long before the last step. */
const SHARE_OF_STEPS = 0.1;

/** @param {View} view */
const goesDeep = ({ formula, measure }) => isLogistic(formula) && measure !== "period";

/** Whether anything depends on c: the formula itself, or a letter that gives it its rate. @param {View} view */
export function usesC({ formula, sequence }) {
  return uses(formula, "c") || (uses(formula, "r") && sequence.includes("C"));
}

/** @param {View} view */
export function usesY({ formula }) {
  return hasTwoVariables(formula) || uses(formula, "y");
}

/** @param {Point} point as a + bi, for the eye only */
export function showComplex({ a, b }) {
  return `${shorten(formatExact(a))} ${b < 0n ? "−" : "+"} ${shorten(formatExact(b < 0n ? -b : b))}i`;
}

/** @type {Pick<Row, "stepsPerSample" | "deepestZoom" | "fixedMeasure">} */
const ESCAPING = {
  stepsPerSample: ({ n }) => n * SHARE_OF_STEPS,
  deepestZoom: () => MAX_ZOOM,
  fixedMeasure: "escape_time",
};

/** @type {Record<string, Row>} */
const ROWS = {
  lyapunov: {
    tiles: "tiles/{sequence}/{n}",
    label: ({ formula, sequence }) => (isLogistic(formula) ? sequence : formula),
    stepsPerSample: ({ formula, n, warmup, zoom }) =>
      (n + warmup) * (isLogistic(formula) ? (zoom > LAST_SHALLOW_ZOOM ? 3 : 1) : COST_OF_FORMULA),
    deepestZoom: (view) => (goesDeep(view) ? MAX_ZOOM : LAST_SHALLOW_ZOOM),
    examples: [pointOf({ a: "2.7", b: "3.5" }), pointOf({ a: "2.8", b: "3.1" })],
    endsAtHome: ({ formula }) => isLogistic(formula),
    sweeps: (view) => (usesC(view) ? ["c"] : []),
    quarry: (view) => (goesDeep(view) ? "swallow" : null),
  },
  mandelbrot: {
    ...ESCAPING,
    tiles: "tiles/mandelbrot/{n}",
    label: () => "Mandelbrot",
    sweeps: () => [],
    quarry: () => "copy",
    examples: [pointOf({ a: "-0.5", b: "0.5" }), pointOf({ a: "-0.9", b: "0.2" })],
    companion: "julia",
  },
  julia: {
    ...ESCAPING,
    tiles: "tiles/julia/{n}",
    label: ({ julia_a, julia_b }) => `Julia ${showComplex({ a: julia_a, b: julia_b })}`,
    sweeps: () => ["julia_a", "julia_b"],
    heightInHome: 0.8,
    quarry: () => null,
    examples: [pointOf({ a: "-0.5", b: "0.05" })],
  },
};

/** @param {{a: string, b: string}} spelt */
function pointOf({ a, b }) {
  return { a: parseExact(a), b: parseExact(b) };
}

/**
 * Each row, with what the server says of that fractal.
 * @type {Record<string, Fractal>}
 */
export const FRACTALS = Object.fromEntries(
  Object.entries(ROWS).map(([name, row]) => {
    const { title, parameters, home, tile_corner } = LIMITS.fractals[name];
    const place = { ...pointOf(home), zoom: Number(home.zoom) };
    return [name, { ...row, title, parameters, home: place, tileCorner: pointOf(tile_corner) }];
  }),
);

export const [DEFAULT_FRACTAL] = Object.keys(ROWS);

/**
 * The view's row, with that of its measure.
 * @param {Pick<View, "fractal"> & Partial<Pick<View, "measure">>} view
 */
export function fractalOf({ fractal, measure }) {
  const row = FRACTALS[fractal];
  return { ...row, ...MEASURES[row.fixedMeasure ?? measure ?? "exponent"] };
}

/** @param {View} view */
const isTyped = ({ fractal, formula }) => FRACTALS[fractal].parameters.includes("formula") && !isLogistic(formula);

/**
 * Points whose orbits are worth a first look, best first.
 * @param {View} view
 */
export function examplesOf(view) {
  if (!isTyped(view)) return FRACTALS[view.fractal].examples;
  const { example } = mapOf(view.formula) ?? { example: { a: "1.3", b: "0.3" } };
  return example ? [pointOf(example)] : [];
}

/**
 * A picture of the view's fractal as a whole. A well-known map has its own, and any other gets rates of both signs.
 * @param {View} view
 * @returns {Place}
 */
export function homeOf(view) {
  if (!isTyped(view)) return FRACTALS[view.fractal].home;
  const map = mapOf(view.formula);
  if (!map) return { a: 0n, b: 0n, zoom: 1 };
  const { a, b, zoom, skew = "1,0,0,1" } = Object.fromEntries(new URLSearchParams(map.link));
  return { ...pointOf({ a, b }), zoom: Number(zoom), skew: parsers.skew(skew, "skew") };
}
