/** Which moves are worth a step of Back. */
import { offsetOf } from "./geometry.js";

/** @import {Place, Size} from "./view.js" */

const FAR_LEVELS = 1.5;
const FAR_WINDOWS = 0.75;

/**
 * Whether the two are different places, rather than one place adjusted.
 * @param {Place} from
 * @param {Place} to
 * @param {Size} size
 */
export function isFar(from, to, { width, height }) {
  const { x, y } = offsetOf({ ...from, zoom: Math.min(from.zoom, to.zoom) }, to);
  return Math.abs(to.zoom - from.zoom) >= FAR_LEVELS || Math.hypot(x / width, y / height) >= FAR_WINDOWS;
}
