/**
 * Decoded tiles, the least recently drawn going first.
 * @import {Address} from "../model/tiling.js"
 * @typedef {Address & {url: string, look: string}} Wish `look` is the same for all tiles of one picture
 * @typedef {Wish & {bitmap: ImageBitmap, arrived: number}} Tile
 */

/** About 100 MB. */
const SPARE_PIXELS = 24_000_000;

/** @type {Map<string, Tile>} */
const tiles = new Map();

/** @param {Wish} wish */
export function cached({ url }) {
  return tiles.get(url);
}

/** @param {string} look */
export function cachedWithLook(look) {
  return [...tiles.values()].filter((tile) => tile.look === look);
}

/** @param {Tile} tile */
export function remember(tile) {
  tiles.delete(tile.url);
  tiles.set(tile.url, tile);
}

/** @param {Tile[]} inUse these stay, however many they are */
export function forgetOld(inUse) {
  inUse.forEach(remember);
  const spare = [...tiles.values()].slice(0, tiles.size - new Set(inUse).size);
  let pixels = 0;
  for (const tile of spare.reverse()) {
    pixels += tile.size ** 2;
    if (pixels <= SPARE_PIXELS) continue;
    tile.bitmap.close();
    tiles.delete(tile.url);
  }
}
