/** The bifurcation diagram as it is drawn, with λ beneath it. */
import { el } from "../core/dom.js";
import { ticksOf, ticksOfHeights } from "./frame.js";
import { AXIS_WIDTH, colour, createPlot, drawZero, exponentSeries, stroke } from "./plot.js";
import { rangeOfExponents } from "./scales.js";

/** @import {Frame, Heights, Tick} from "./frame.js" */

const HEIGHT = 216;
export const INNER_HEIGHT = HEIGHT - 16;
const PIXELS_PER_CHARACTER = 7;

export function createDiagramPlot() {
  /** @type {{picture?: HTMLImageElement, across: Tick[], up: Tick[], exponents: (number | null)[]}} */
  let shown = { across: [], up: [], exponents: [] };
  let marked = -1;

  /** @param {"across" | "up"} name @returns {uPlot.Axis} */
  const ticked = (name) => ({
    splits: () => shown[name].map(({ share }) => share),
    values: () => shown[name].map(({ label }) => label),
  });
  const size = () => Math.max(AXIS_WIDTH, ...shown.up.map(({ label }) => 8 + label.length * PIXELS_PER_CHARACTER));

  /** @param {uPlot} plot */
  function drawMark(plot) {
    const { min = 0, max = 1 } = plot.scales.y;
    const ends = [min, max].map((y) => /** @type {[number, number]} */ ([marked, y]));
    stroke(plot, ends, colour("gold"));
  }

  const diagram = createPlot({
    label: "The values of x that the orbit ends up visiting",
    height: HEIGHT,
    across: { ...ticked("across"), size: 8, values: () => [] },
    up: { ...ticked("up"), size },
    draw(plot) {
      const { left, top, width, height } = plot.bbox;
      plot.ctx.fillStyle = colour("sunken");
      plot.ctx.fillRect(left, top, width, height);
      plot.ctx.globalCompositeOperation = "lighten";
      if (shown.picture) plot.ctx.drawImage(shown.picture, left, top, width, height);
      plot.ctx.globalCompositeOperation = "source-over";
      drawMark(plot);
    },
  });
  const exponents = createPlot({
    label: "λ along the same line",
    height: 110,
    series: [{ ...exponentSeries(), width: 1 }],
    across: ticked("across"),
    up: { size, space: 16 },
    draw(plot) {
      drawZero(plot);
      drawMark(plot);
    },
  });

  function redraw() {
    const columns = shown.exponents.map((_, column, all) => (column + 0.5) / all.length);
    diagram.show({ x: [0, 1], y: [0, 1] });
    exponents.show({ x: [0, 1], y: rangeOfExponents(shown.exponents) }, [columns, shown.exponents]);
  }

  return {
    element: el("div", {}, diagram.element, exponents.element),
    area: diagram.area,
    innerWidth: diagram.innerWidth,
    /**
     * @param {Frame & {heights: Heights}} frame
     * @param {HTMLImageElement} picture
     * @param {(number | null)[]} lambda
     */
    show(frame, picture, lambda) {
      const [across, up] = [ticksOf(frame, diagram.innerWidth(), 60), ticksOfHeights(frame.heights, INNER_HEIGHT)];
      shown = { picture, across, up, exponents: lambda };
      redraw();
    },
    /** @param {number} share where the marked point is */
    mark(share) {
      marked = share;
      redraw();
    },
  };
}
