/** Reading a place as people type or paste it. */
import { BadValue, tidy } from "../model/text.js";

const BY_COUNT = /** @type {Record<number, string[]>} */ ({
  2: ["a", "b"],
  3: ["a", "b", "zoom"],
  4: ["a_min", "a_max", "b_min", "b_max"],
});
const NAMED = /(?<![\w-])(?:--)?([ab][_ -]?m(?:in|ax)|a|b|zoom|z)["']?(?:\s*[=:]\s*|\s+)["']?([^\s,;"'})\]]+)/gi;
const BETWEEN_NUMBERS = /\.{2,}|\bto\b|[\s,;×x:()[\]{}"']/i;

/**
 * The query string of a pasted link, or null if this is none.
 * @param {string} text
 */
export function linkIn(text) {
  // Mail wraps links in <> and breaks their lines, HTML spells & as &amp;, and shells add backslashes.
  const plain = tidy(text).replace(/[\s\\<>"']/g, "");
  if (!/\?.*=|=.*&|:\/\//.test(plain)) return null;
  if (plain.includes("/tiles/")) throw new BadValue("link", "this is a tile's address. Use the link from Share.");
  const query = plain.includes("?") || !plain.includes("://") ? plain.slice(plain.indexOf("?") + 1) : "";
  if (!query.includes("=")) throw new BadValue("link", "it holds no view. Use the link from Share.");
  // A # starts the fragment, unless it starts a colour.
  return query.replaceAll("&amp;", "&").replace(/(?<![=,])#.*/, "");
}

/**
 * The parameters of a centre or of bounds, by name, for `parseLink` to check.
 * @param {string} text
 * @returns {Record<string, string>}
 */
export function coordinatesIn(text) {
  let plain = tidy(text);
  if (plain.includes("…")) throw new BadValue("place", "digits are missing at the “…”. Use a Copy button to get all.");
  // Where a semicolon parts the numbers, a comma is their decimal point.
  if (plain.includes(";") && !plain.includes(".")) plain = plain.replace(/(?<=\d),(?=\d)/g, ".");
  const named = [...plain.matchAll(NAMED)].map(([, name, value]) => [nameOf(name), value]);
  if (named.length > 0 && !/\d,\d|\.\./.test(plain.replace(/\[.*?\]/g, ""))) return Object.fromEntries(named);
  const numbers = plain.split(BETWEEN_NUMBERS).filter(Boolean);
  const names = BY_COUNT[numbers.length];
  if (named.length > 0) throw new BadValue("place", "give each name one number, as in a = 3.84, b = 3.84.");
  if (!names) throw new BadValue("place", "use two, three or four numbers, or a link.");
  return Object.fromEntries(names.map((name, index) => [name, numbers[index]]));
}

/** @param {string} spelling */
function nameOf(spelling) {
  return spelling
    .toLowerCase()
    .replace(/^z$/, "zoom")
    .replace(/^([ab])[_ -]?m/, "$1_m");
}
