/** Draws the histogram of λ, above a strip of the colours that each λ gets. */
import { clamp } from "../model/text.js";

/**
 * @import {Histogram} from "../core/histogram.js"
 * @import {Axis} from "./axis.js"
 */

const BARS = 72;
const STRIP_PIXELS = 14;

/**
 * How many samples fall under each bar. A bin that spans several bars is shared among them.
 * @param {Pick<Histogram, "edges" | "counts">} histogram
 * @param {Axis} axis
 */
export function barsOf({ edges, counts }, axis) {
  const bars = Array(BARS).fill(0);
  counts.forEach((count, bin) => {
    const [left, right] = [edges[bin], edges[bin + 1]].map((edge) => axis.shareOf(edge) * BARS);
    for (let bar = Math.max(0, Math.floor(left)); bar < Math.min(BARS, right); bar++) {
      bars[bar] += right > left ? (count * (Math.min(right, bar + 1) - Math.max(left, bar))) / (right - left) : count;
    }
  });
  return bars;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Histogram | null} histogram
 * @param {Axis} axis
 * @param {{colour: string, lambda: number}[]} stops
 */
export function drawHistogram(canvas, histogram, axis, stops) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(devicePixelRatio, devicePixelRatio);

  const gradient = context.createLinearGradient(0, 0, width, 0);
  const shares = stops.map(({ lambda }) => clamp(axis.shareOf(lambda), 0, 1));
  stops.forEach(({ colour }, index) => gradient.addColorStop(shares[index], colour));
  context.fillStyle = gradient;
  context.fillRect(0, height - STRIP_PIXELS, width, STRIP_PIXELS);

  const bars = histogram ? barsOf(histogram, axis) : [];
  const tallest = Math.max(...bars);
  const floor = height - STRIP_PIXELS - 2;
  const style = getComputedStyle(canvas);
  bars.forEach((count, bar) => {
    const centre = (bar + 0.5) / BARS;
    const inRange = centre > shares[0] && centre < shares[shares.length - 1];
    // Square roots keep the small bars in sight beside a tall one.
    const length = count > 0 ? Math.max(1, (floor - 6) * Math.sqrt(count / tallest)) : 0;
    context.fillStyle = style.getPropertyValue(centre < axis.shareOf(0) ? "--gold" : "--blue");
    context.globalAlpha = inRange ? 0.9 : 0.3;
    context.fillRect((bar * width) / BARS + 0.5, floor - length, width / BARS - 1, length);
  });
}
