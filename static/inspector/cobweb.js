/** The cobweb diagram: up to a letter's parabola, across to the diagonal, and again. */
import { hint, section } from "../core/controls.js";
import { el } from "../core/dom.js";
import { colour, createPlot, legend, stroke } from "./plot.js";
import { rangeOfX } from "./scales.js";

/** @type {Record<string, string>} */
const LETTER_COLOURS = { A: "gold", B: "blue", C: "danger" };
const CURVE_POINTS = 96;
const FEW_STEPS = 25;

export function createCobweb() {
  /** @type {{x: number[], rates: [string, number][]}} */
  let shown = { x: [], rates: [] };

  /** @param {uPlot} plot */
  function draw(plot) {
    const { x, rates } = shown;
    const [low, high] = rangeOfX(x);
    const across = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => low + ((high - low) * i) / CURVE_POINTS);
    /** @param {(x: number) => number} height @returns {[number, number][]} */
    const curve = (height) => across.map((each) => [each, height(each)]);
    stroke(plot, curve(Number), colour("outline"));
    for (let step = 1; step < x.length; step++) {
      const [from, to] = [x[step - 1], x[step]];
      // Early steps are faint, so that what the orbit settles into stands out.
      plot.ctx.globalAlpha = x.length < FEW_STEPS ? 0.9 : 0.25 + 0.4 * (step / x.length);
      // prettier-ignore
      stroke(plot, [[from, from], [from, to], [to, to]], colour("text"), 0.75);
    }
    plot.ctx.globalAlpha = 1;
    for (const [letter, rate] of rates) {
      const parabola = curve((each) => rate * each * (1 - each));
      stroke(plot, parabola, colour(LETTER_COLOURS[letter]), 1.75);
    }
  }

  const plot = createPlot({ label: "Cobweb diagram of the same steps", height: 230, draw, up: { space: 40 } });
  const keys = el("div");
  const about =
    "Each step goes up or down to its letter's parabola, which gives the next x, then across to the diagonal.";

  return {
    element: section("Cobweb", keys, plot.element, hint(about)),
    /**
     * @param {number[]} x
     * @param {string} sequence
     * @param {Record<string, number>} rateOf by letter
     */
    show(x, sequence, rateOf) {
      const rates = Object.entries(rateOf).filter(([letter]) => sequence.includes(letter));
      shown = { x, rates };
      const labels = rates.map(([letter]) => [LETTER_COLOURS[letter], `${letter}: ${letter.toLowerCase()}·x(1 − x)`]);
      keys.replaceChildren(legend(Object.fromEntries(labels)));
      plot.show({ x: rangeOfX(x), y: rangeOfX(x) });
    },
  };
}
