/** Bookmarks as a file: JSON of the form {"version": 1, "items": [{"name", "link"}]}. The browser keeps the same. */
import { BadValue } from "../model/text.js";

/** @typedef {{name: string, link: string}} Bookmark `link` is a view's query string */

export const VERSION = 1;
export const LARGEST_FILE = 4_000_000;
export const LONGEST_NAME = 120;
const LONGEST_LINK = 16_384;

/**
 * @param {any} item
 * @returns {item is Bookmark}
 */
export function isBookmark(item) {
  const { name, link } = item ?? {};
  return typeof name === "string" && typeof link === "string" && link.includes("=") && link.length <= LONGEST_LINK;
}

/** @param {Bookmark[]} items */
export function writeFile(items) {
  return `${JSON.stringify({ version: VERSION, items }, null, 2)}\n`;
}

/**
 * Text in whichever encoding an editor saved it. JSON starts with ASCII, so a zero byte gives UTF-16 away.
 * Legacy code pages cannot be told apart, and a wrong guess would garble names without a word.
 * @param {Uint8Array} bytes
 */
function decode(bytes) {
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new BadValue("file", "its text is neither UTF-8 nor UTF-16. Save it again as UTF-8.");
  }
}

/** @param {Uint8Array} bytes */
function parse(bytes) {
  const text = decode(bytes);
  try {
    return JSON.parse(text);
  } catch {
    throw new BadValue("file", "it is not JSON, or it is cut short. Use a file that Export saved.");
  }
}

/**
 * The file's bookmarks, and how many of its entries were something else.
 * @param {Uint8Array} bytes
 * @returns {{items: Bookmark[], unreadable: number}}
 */
export function readFile(bytes) {
  if (bytes.length > LARGEST_FILE) throw new BadValue("file", `the limit is ${LARGEST_FILE / 1e6} MB.`);
  const { version, items: entries } = parse(bytes) ?? {};
  if (Number(version) > VERSION)
    throw new BadValue("file", `it comes from a newer release. This one reads version ${VERSION}.`);
  if (Number(version) !== VERSION || !Array.isArray(entries)) {
    throw new BadValue("file", "it holds no bookmarks. Use a file that Export saved.");
  }
  // Someone who adds an entry by hand pastes the whole address.
  const items = entries
    .filter(isBookmark)
    .map(({ name, link }) => ({ name, link: link.trim().replace(/^[^=]*\?/, "") }));
  return { items, unreadable: entries.length - items.length };
}

/** @param {Bookmark} bookmark */
export function keyOf({ name, link }) {
  return JSON.stringify([name, link]);
}

/**
 * The new ones first. Nothing that was kept is lost, and nothing comes twice.
 * @param {Bookmark[]} kept
 * @param {Bookmark[]} added
 */
export function merged(kept, added) {
  const known = new Set(kept.map(keyOf));
  return [...added.filter((item) => !known.has(keyOf(item)) && known.add(keyOf(item))), ...kept];
}
