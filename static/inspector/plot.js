/** The look that all the inspector's plots share. */
import { el } from "../core/dom.js";
import { showNumber } from "../model/text.js";

const FONT = "11px system-ui, sans-serif";
export const AXIS_WIDTH = 44;
const RIGHT_MARGIN = 18;

/** @param {string} name of a CSS token, such as "gold" */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * @param {uPlot.Axis} overrides
 * @returns {uPlot.Axis}
 */
function axis(overrides) {
  return {
    font: FONT,
    stroke: colour("muted"),
    grid: { stroke: colour("raised"), width: 1 },
    ticks: { show: false },
    gap: 5,
    values: (_, splits) => splits.map((value) => (value === null ? "" : showNumber(value, 7))),
    ...overrides,
  };
}

/**
 * A plot as wide as its place in the panel. The scales are whatever `show` was last given.
 * @param {object} options
 * @param {string} options.label what a screen reader calls it
 * @param {number} options.height
 * @param {uPlot.Series[]} [options.series]
 * @param {uPlot.Axis} [options.across]
 * @param {uPlot.Axis} [options.up]
 * @param {(plot: uPlot) => void} [options.draw] paints over the series, clipped to the plotting area
 */
export function createPlot({ label, height, series = [], across = {}, up = {}, draw }) {
  const element = el("div", { class: "plot", role: "img", "aria-label": label });
  /** @type {Record<"x" | "y", [number, number]>} */
  let ranges = { x: [0, 1], y: [0, 1] };
  // uPlot draws no axes without a series.
  const lines = series.length > 0 ? series : [{}];
  const blank = /** @type {uPlot.AlignedData} */ ([[0, 1], ...lines.map(() => [null, null])]);

  /** @param {uPlot} plot */
  function drawClipped(plot) {
    const { ctx, bbox } = plot;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    draw?.(plot);
    ctx.restore();
  }

  const plot = new uPlot(
    {
      width: 300,
      height,
      padding: [8, RIGHT_MARGIN, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range: () => ranges.x }, y: { range: () => ranges.y } },
      axes: [axis({ size: 22, space: 56, ...across }), axis({ size: AXIS_WIDTH, space: 26, ...up })],
      series: [{}, ...lines.map((line) => ({ width: 1.25, points: { show: false }, ...line }))],
      hooks: { draw: [drawClipped] },
    },
    blank,
    element,
  );
  const fit = () => element.clientWidth > 0 && plot.setSize({ width: element.clientWidth, height });
  new ResizeObserver(fit).observe(element);

  return {
    element,
    /** The element that covers the plotting area. */
    area: plot.over,
    /** The plotting area's width in CSS pixels. */
    innerWidth: () => Math.max(100, element.clientWidth - AXIS_WIDTH - RIGHT_MARGIN),
    /**
     * @param {typeof ranges} newRanges
     * @param {(number | null)[][]} [data] the values across, then those of each series
     */
    show(newRanges, data) {
      ranges = newRanges;
      plot.setData(data && data[0].length > 1 ? /** @type {uPlot.AlignedData} */ (data) : blank);
      // By itself uPlot keeps the old ticks while the scales stay the same.
      plot.redraw(false, true);
    },
  };
}

/**
 * @param {uPlot} plot
 * @param {[number, number][]} points in the plot's own units
 * @param {string} style
 * @param {number} [width] in CSS pixels
 */
export function stroke(plot, points, style, width = 1) {
  const { ctx } = plot;
  // A canvas gives up on a line to the far side of the number range.
  const within = (/** @type {number} */ pixels) => Math.max(-1e6, Math.min(1e6, pixels));
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(within(plot.valToPos(x, "x", true)), within(plot.valToPos(y, "y", true)));
  Object.assign(ctx, { strokeStyle: style, lineWidth: width * devicePixelRatio, lineJoin: "round" });
  ctx.stroke();
}

/**
 * The line λ = 0, which parts order from chaos.
 * @param {uPlot} plot
 */
export function drawZero(plot) {
  const { min = 0, max = 1 } = plot.scales.x;
  stroke(
    plot,
    [min, max].map((x) => [x, 0]),
    colour("outline"),
  );
}

/**
 * A series of λ, gold where it is stable and blue where it is chaotic, as on the map.
 * @returns {uPlot.Series}
 */
export function exponentSeries() {
  return {
    stroke(plot) {
      const zero = plot.valToPos(0, "y", true) || 0;
      const gradient = plot.ctx.createLinearGradient(0, zero - 1, 0, zero + 1);
      gradient.addColorStop(0, colour("blue"));
      gradient.addColorStop(1, colour("gold"));
      return gradient;
    },
  };
}

/** @param {Record<string, string>} entries each line's label, by the token of its colour */
export function legend(entries) {
  const keys = Object.entries(entries).map(([token, label]) => el("li", { class: `key-${token}` }, label));
  return el("ul", { class: "plot-legend" }, ...keys);
}
