/** The orbit over time, beside its twin. */
import { button, hint, section } from "../core/controls.js";
import { el, uniqueId } from "../core/dom.js";
import { showCount } from "../model/text.js";
import { colour, createPlot, legend } from "./plot.js";
import { rangeOfX } from "./scales.js";
import { explainTwin } from "./words.js";

export const STEPS_SHOWN = 80;

/** @param {() => void} onScroll called when other steps are wanted */
export function createOrbitPlot(onScroll) {
  const plot = createPlot({
    label: "x over time, for the orbit and its twin",
    height: 140,
    series: [{ stroke: colour("blue") }, { stroke: colour("gold") }],
    across: { space: 70, values: (_, splits) => splits.map(showCount) },
  });
  const slider = el("input", { id: uniqueId(), type: "range", min: 0, max: 0, value: 0, oninput: onScroll });
  const caption = hint();
  let partsAt = 0;
  const seek = button("Show where", () => {
    slider.valueAsNumber = partsAt - STEPS_SHOWN / 2;
    slider.focus();
    onScroll();
  });
  const element = section(
    "Orbit",
    legend({ gold: "x, step by step", blue: "its twin" }),
    plot.element,
    el("div", { class: "from-step" }, el("label", { for: slider.id }, "From step"), slider),
    el("div", { class: "twin" }, caption, seek),
  );
  seek.hidden = true;

  return {
    element,
    /**
     * The first step to show, of an orbit that has this many.
     * @param {number} steps
     */
    startWithin(steps) {
      slider.max = String(Math.max(0, steps - STEPS_SHOWN));
      return slider.valueAsNumber;
    },
    /**
     * @param {import("./words.js").Orbit} orbit
     * @param {number} start
     */
    show(orbit, start) {
      const { x, twin } = orbit;
      const steps = x.map((_, index) => start + index);
      const [low, high] = rangeOfX(x);
      // An escaping orbit only has to leave the plot.
      const near = (/** @type {number[]} */ values) =>
        steps.map((_, i) => (Math.abs(values[i]) < 1e6 ? values[i] : null));
      plot.show({ x: [start, start + STEPS_SHOWN], y: [low, high] }, [steps, near(twin), near(x)]);
      caption.textContent = explainTwin(orbit);
      partsAt = orbit.parts_at ?? start;
      seek.hidden = partsAt >= start && partsAt <= start + STEPS_SHOWN;
    },
  };
}
