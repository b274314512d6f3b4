/** How the mean that is λ converges. */
import { hint, section } from "../core/controls.js";
import { showCount } from "../model/text.js";
import { createPlot, drawZero, exponentSeries } from "./plot.js";
import { rangeOfExponents } from "./scales.js";

export function createMeanPlot() {
  const plot = createPlot({
    label: "The running mean that becomes λ, against the number of steps",
    height: 130,
    series: [exponentSeries()],
    across: {
      incrs: [1, 2],
      space: 50,
      values: (_, powers) => powers.map((power) => (power < 4 ? showCount(10 ** power) : `10${"⁴⁵⁶"[power - 4]}`)),
    },
    draw: drawZero,
  });
  const about = "What λ would be with fewer steps. If the line has not levelled out by its end, raise n.";

  return {
    element: section("Running mean", plot.element, hint(about)),
    /** @param {import("./words.js").Orbit["running_mean"]} mean */
    show({ n, lambda }) {
      const powers = n.map(Math.log10);
      plot.show({ x: [0, Math.max(1, ...powers)], y: rangeOfExponents(lambda) }, [powers, lambda]);
    },
  };
}
