/** Views as query parameters, and back. */
import { checkLevels, checkRange, paletteOf } from "./colouring.js";
import { ONE, formatExact, parseExact } from "./exact.js";
import { fitBounds, fitFrame, rounded } from "./geometry.js";
import { PARSERS } from "./parsers.js";
import { BadValue } from "./text.js";
import { COLOURING, DEFAULT_VIEW, EVERYTHING, FRACTAL, PLACE, differs } from "./view.js";

/**
 * @import {Bounds, Palette, Place, Size, View} from "./view.js"
 * @typedef {Record<string, string | number | bigint | readonly (string | number)[] | null | undefined>} Query
 */

const EDGES = /** @type {const} */ (["a_min", "a_max", "b_min", "b_max"]);
const ALWAYS_WRITTEN = new Set(["sequence", "n", "a", "b", "zoom", "palette"]);

/** @type {Bounds} */
const OPENING_BOUNDS = { a_min: 2n * ONE, a_max: 4n * ONE, b_min: 2n * ONE, b_max: 4n * ONE };

/**
 * Each value as a link spells it. A BigInt is an exact decimal; null and undefined are left out.
 * @param {Query} query
 * @returns {Record<string, string>}
 */
export function spell(query) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, typeof value === "bigint" ? formatExact(value) : `${value}`]),
  );
}

/**
 * A query string without its "?". Commas stay readable.
 * @param {Query} query
 */
export function formatQuery(query) {
  return String(new URLSearchParams(spell(query))).replaceAll("%2C", ",");
}

/**
 * @param {View} view
 * @param {readonly (keyof View)[]} names
 * @returns {Query}
 */
function pick(view, names) {
  const needed = names.filter((name) => ALWAYS_WRITTEN.has(name) || differs(view, DEFAULT_VIEW, [name]));
  return Object.fromEntries(needed.map((name) => [name, view[name]]));
}

/**
 * What is computed. `c` counts only when the sequence has a C.
 * @param {View} view
 */
export function fractalQuery(view) {
  return pick(view.sequence.includes("C") ? view : { ...view, c: DEFAULT_VIEW.c }, FRACTAL);
}

/** @param {View} view */
export function colouringQuery(view) {
  return pick(view, COLOURING);
}

/**
 * The view's query string, without its "?", in as many digits as its zoom needs.
 * @param {View} view
 */
export function formatLink(view) {
  return formatQuery(pick({ ...view, ...rounded(view) }, EVERYTHING));
}

/**
 * @param {Record<string, string>} given
 * @returns {Bounds}
 */
function parseBounds(given) {
  const missing = EDGES.find((name) => !(name in given));
  if (missing) throw new BadValue(missing, "bounds need all of a_min, a_max, b_min and b_max.");
  const rival = PLACE.find((name) => name in given);
  if (rival) throw new BadValue(rival, "give a centre (a, b, zoom) or bounds, not both.");
  const [a_min, a_max, b_min, b_max] = EDGES.map((name) => parseExact(given[name], name));
  if (a_min >= a_max) throw new BadValue("a_min", "use a number below a_max.");
  if (b_min >= b_max) throw new BadValue("b_min", "use a number below b_max.");
  return { a_min, a_max, b_min, b_max };
}

/**
 * @param {Record<string, string>} given
 * @returns {Size | undefined}
 */
function shapeOf(given) {
  const [width, height] = [Number(given.width), Number(given.height)];
  return width >= 1 && height >= 1 && Number.isFinite(width * height) ? { width, height } : undefined;
}

/**
 * The view that a link asks for. A bad value keeps its default and is listed in `problems`.
 * @param {string | Query} query
 * @param {object} page
 * @param {Size} page.size the window, which bounds are fitted to
 * @param {Palette[]} page.palettes
 * @param {boolean} [page.framed] `a, b, zoom` describe a picture, which is fitted to the window as well
 * @returns {{view: View, problems: BadValue[]}}
 */
export function parseLink(query, { size, palettes, framed = false }) {
  const entries = [...new URLSearchParams(typeof query === "string" ? query : spell(query))];
  const given = Object.fromEntries(entries.filter(([, text]) => text.trim()));
  const view = { ...DEFAULT_VIEW };
  /** @type {BadValue[]} */
  const problems = [];

  /** @param {() => Partial<View>} read @param {Partial<View>} [otherwise] */
  function take(read, otherwise = {}) {
    try {
      Object.assign(view, read());
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      problems.push(error);
      Object.assign(view, otherwise);
    }
  }

  for (const name of EVERYTHING) {
    if (name in given) take(() => ({ [name]: PARSERS[name](given[name]) }));
  }
  take(() => ({ palette: paletteOf({ ...view, colors: null }, palettes).name }), { palette: DEFAULT_VIEW.palette });
  take(() => ({ range: view.range && checkRange(paletteOf(view, palettes), view.range) }), { range: null });
  take(() => ({ levels: view.levels && checkLevels(paletteOf(view, palettes), view.levels) }), { levels: null });

  if (!PLACE.some((name) => name in given)) Object.assign(view, openingPlace(size));
  else if (framed) Object.assign(view, fitFrame(view, size, shapeOf(given)));
  if (EDGES.some((name) => name in given)) take(() => fitBounds(parseBounds(given), size));
  return { view, problems };
}

/**
 * @param {Size} size
 * @returns {Place}
 */
export function openingPlace(size) {
  return fitBounds(OPENING_BOUNDS, size);
}
