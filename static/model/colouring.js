/** What a view's colouring parameters come to, given the server's palettes. */
import { BadValue } from "./text.js";

/** @import {Palette, Range, View} from "./view.js" */

/**
 * The named palette, or one that stands for the view's own gradient.
 * @param {Pick<View, "palette" | "colors">} view
 * @param {Palette[]} palettes
 * @returns {Palette}
 */
export function paletteOf({ palette, colors }, palettes) {
  if (colors) {
    const swatch = colors.map((hex) => `#${hex}`);
    const plain = { two_sided: false, colour_blind_safe: false, escaped: "#101014" };
    return { name: "", title: "Your own", range: [-2, 1], swatch, ...plain };
  }
  const found = palettes.find(({ name }) => name === palette);
  if (!found) throw BadValue.notA("palette", palette, `one of ${palettes.map(({ name }) => name).join(", ")}`);
  return found;
}

/**
 * The values of λ at the two ends of the colours.
 * @param {View} view
 * @param {Palette[]} palettes
 * @returns {Range}
 */
export function rangeOf(view, palettes) {
  const { levels, range } = view;
  return levels ? [levels[0], levels[levels.length - 1]] : (range ?? paletteOf(view, palettes).range);
}

/**
 * @param {Palette} palette
 * @param {Range} range
 */
export function suits(palette, [low, high]) {
  return low < high && (!palette.two_sided || (low < 0 && high > 0));
}

/**
 * @param {Palette} palette
 * @param {Range} range
 */
export function checkRange(palette, range) {
  if (suits(palette, range)) return range;
  throw new BadValue("range", `${palette.name} has two sides, so start below 0 and end above it, for example -2,1.`);
}

/**
 * The changes that put on another palette, keeping the range if it can be kept.
 * @param {View} view
 * @param {Palette} palette
 * @returns {Partial<View>}
 */
export function wearing({ range }, palette) {
  return { palette: palette.name, colors: null, range: range && suits(palette, range) ? range : null };
}
