/** One parser for each parameter of a view. Links and fields share them, and each throws a `BadValue`. */
import { ONE, parseExact, toNumber } from "./exact.js";
import { roundZoom } from "./geometry.js";
import { BadValue, showCount, tidy } from "./text.js";
import { MAX_STEPS, MAX_ZOOM } from "./view.js";

/** @import {Range, View} from "./view.js" */

export const MAX_LETTERS = 256;
export const MAX_COLOURS = 64;
const MAX_LEVELS = 64;

/** @param {string} text */
function parseSequence(text) {
  const letters = tidy(text).replace(/[\s,-]/g, "");
  const stranger = /[^abcxyz]/iu.exec(letters);
  if (stranger) throw BadValue.notA("sequence", stranger[0], "a letter here. Use A, B and C, for example AABAB");
  if (letters.length < 1 || letters.length > MAX_LETTERS) {
    throw new BadValue("sequence", `use 1 to ${MAX_LETTERS} letters from A, B and C, for example AABAB.`);
  }
  return letters.toUpperCase().replaceAll("X", "A").replaceAll("Y", "B").replaceAll("Z", "C");
}

/**
 * @param {string} text
 * @param {bigint} least
 * @param {bigint} most
 */
function exactWithin(text, least, most) {
  try {
    const value = parseExact(text);
    return value >= least * ONE && value <= most * ONE ? value : null;
  } catch {
    return null;
  }
}

/**
 * A parser of whole numbers, which may have their thousands set apart.
 * @param {string} name
 * @param {number} least
 * @param {number} most
 * @returns {(text: string) => number}
 */
export function wholeNumber(name, least, most) {
  return (text) => {
    const value = exactWithin(tidy(text).replace(/(?<=\d)[,_\s](?=\d{3}(?!\d))/g, ""), BigInt(least), BigInt(most));
    if (value !== null && value % ONE === 0n) return Number(value / ONE);
    throw new BadValue(name, `use a whole number from ${least} to ${showCount(most)}.`);
  };
}

/** @param {string} text */
function parseZoom(text) {
  const value = exactWithin(text, 0n, BigInt(MAX_ZOOM));
  if (value === null) throw new BadValue("zoom", `use a number from 0 to ${MAX_ZOOM}.`);
  return roundZoom(toNumber(value));
}

/**
 * The items of a list, also one pasted from code with its brackets and quotes.
 * @param {string} text
 */
function items(text) {
  return tidy(text)
    .split(/[\s,;"'[\]()]+/)
    .filter(Boolean);
}

/** @param {string} text */
function parseColours(text) {
  // Palette sites join their colours with hyphens.
  const colours = items(tidy(text).replace(/[-#]/g, " ")).map((item) => {
    const hex = item.toLowerCase().replace(/^0x/, "");
    if (!/^([\da-f]{3}){1,2}$/.test(hex)) throw BadValue.notA("colors", item, "a hex colour such as #ffc81e");
    return hex.length === 3 ? hex.replace(/./g, "$&$&") : hex;
  });
  if (colours.length >= 2 && colours.length <= MAX_COLOURS) return colours;
  throw new BadValue("colors", `use 2 to ${MAX_COLOURS} hex colours, for example #001f3f, #ffc81e.`);
}

/**
 * @param {string} text
 * @param {string} name
 * @param {[number, number]} count the fewest and the most
 * @param {string} problem
 */
function increasing(text, name, [fewest, most], problem) {
  const values = items(text).map((item) => toNumber(parseExact(item, name)));
  const ordered = values.every((value, index) => index === 0 || values[index - 1] < value);
  if (!ordered || values.length < fewest || values.length > most) throw new BadValue(name, problem);
  return values;
}

/** @type {{[Name in keyof View]: (text: string) => View[Name]}} */
export const PARSERS = {
  sequence: parseSequence,
  n: wholeNumber("n", 1, MAX_STEPS),
  warmup: wholeNumber("warmup", 0, MAX_STEPS),
  c: (text) => parseExact(text, "c"),
  x0: (text) => parseExact(text, "x0"),
  a: (text) => parseExact(text, "a"),
  b: (text) => parseExact(text, "b"),
  zoom: parseZoom,
  palette: (text) => tidy(text).toLowerCase(),
  colors: parseColours,
  range: (text) =>
    /** @type {Range} */ (increasing(text, "range", [2, 2], "use two numbers, the lower first, for example -2,1.")),
  levels: (text) => increasing(text, "levels", [1, MAX_LEVELS], `use up to ${MAX_LEVELS} increasing numbers.`),
  shades: (text) => (/^(smooth)?$/i.test(tidy(text)) ? null : wholeNumber("shades", 2, 4096)(text)),
};
