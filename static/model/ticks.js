/** Round coordinates to mark on a scale. */
import { PLACES, floorDivide, formatFixed, fromNumber, toNumber } from "./exact.js";
import { pixelSize } from "./geometry.js";

const LONGEST_LABEL = 9;
const DIGITS_KEPT = 4;

/**
 * @param {import("./exact.js").Exact} centre
 * @param {number} zoom
 * @param {number} length of the scale in pixels
 * @param {number} gap the least between two ticks, in pixels
 * @returns {{offset: number, label: string}[]} each offset in pixels from the centre, growing with the coordinate
 */
export function ticksAround(centre, zoom, length, gap) {
  const pixel = pixelSize(zoom);
  const power = Math.floor(Math.log10(gap * pixel));
  const multiple = [1, 2, 5].find((digit) => digit * 10 ** power >= gap * pixel) ?? 10;
  const step = BigInt(multiple) * 10n ** BigInt(PLACES + power);
  const places = Math.max(0, multiple === 10 ? -power - 1 : -power);
  const reach = fromNumber((length / 2) * pixel);
  const ticks = [];
  for (let value = (floorDivide(centre - reach, step) + 1n) * step; value < centre + reach; value += step) {
    const text = formatFixed(value, places).replace("-", "−");
    const label = text.length > LONGEST_LABEL ? `${value < 0n ? "−" : ""}…${text.slice(-DIGITS_KEPT)}` : text;
    ticks.push({ offset: toNumber(value - centre) / pixel, label });
  }
  return ticks;
}
