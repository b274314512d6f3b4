/** The view: everything that decides the picture, and so everything that a link holds. */
import { ONE, parseExact } from "./exact.js";

/**
 * @typedef {import("./exact.js").Exact} Exact
 * @typedef {{a: Exact, b: Exact}} Point
 * @typedef {{a: Exact, b: Exact, zoom: number}} Place
 * @typedef {{a_min: Exact, a_max: Exact, b_min: Exact, b_max: Exact}} Bounds
 * @typedef {{width: number, height: number}} Size
 * @typedef {[number, number]} Range
 *
 * @typedef {object} View
 * @property {string} sequence
 * @property {number} n
 * @property {number} warmup
 * @property {Exact} c
 * @property {Exact} x0
 * @property {Exact} a
 * @property {Exact} b
 * @property {number} zoom the tile level: a screen pixel spans 2^-(zoom + 6)
 * @property {string} palette
 * @property {string[] | null} colors six hex digits each, without "#"; wins over `palette`
 * @property {Range | null} range null for the palette's own
 * @property {number[] | null} levels wins over `range`
 * @property {number | null} shades null for smooth
 *
 * @typedef {object} Palette as the server lists it
 * @property {string} name
 * @property {string} title
 * @property {boolean} two_sided
 * @property {boolean} colour_blind_safe
 * @property {Range} range
 * @property {string[]} swatch
 * @property {string} escaped
 */

export const MAX_ZOOM = 1000;
export const MAX_STEPS = 1_000_000;

/** @type {Readonly<View>} */
export const DEFAULT_VIEW = Object.freeze({
  sequence: "AB",
  n: 1000,
  warmup: 0,
  c: parseExact("2.81"),
  x0: ONE / 2n,
  a: 3n * ONE,
  b: 3n * ONE,
  zoom: 3,
  palette: "gold",
  colors: null,
  range: null,
  levels: null,
  shades: null,
});

export const FRACTAL = /** @type {const} */ (["sequence", "n", "warmup", "c", "x0"]);
export const PLACE = /** @type {const} */ (["a", "b", "zoom"]);
export const COLOURING = /** @type {const} */ (["palette", "colors", "range", "levels", "shades"]);
export const EVERYTHING = /** @type {const} */ ([...FRACTAL, ...PLACE, ...COLOURING]);

/**
 * Whether two views disagree in any of the named parameters.
 * @param {View} one
 * @param {View} other
 * @param {readonly (keyof View)[]} [names]
 */
export function differs(one, other, names = EVERYTHING) {
  return names.some((name) => one[name] !== other[name] && String(one[name]) !== String(other[name]));
}
