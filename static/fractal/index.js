/** The Fractal tab: what is computed. */
import { button, hint, row, section } from "../core/controls.js";
import { parameterField } from "../core/parameter-field.js";
import { getView, setView } from "../core/store.js";
import { shifted, surprise, swapped } from "../model/sequence.js";
import { homeward } from "../shell/actions.js";
import { sliceSection } from "./slices.js";

/** Closer in than this, a place is likely to be blank in another fractal. */
const ZOOM_WORTH_KEEPING = 6;

function surpriseMe() {
  const { sequence, zoom } = getView();
  setView({ sequence: surprise(sequence), ...(zoom > ZOOM_WORTH_KEEPING && homeward()) });
}

function sequenceSection() {
  const field = parameterField("sequence", {
    label: "Letters",
    help: "Each step of the orbit grows at the rate that its letter names: a, b or c. The sequence repeats.",
    live: true,
    attributes: { class: "input sequence-input", autocapitalize: "characters" },
  });
  return section(
    "Sequence",
    field.element,
    row(
      button("Swap A↔B", () => setView(swapped(getView()))),
      button("Shift", () => setView({ sequence: shifted(getView().sequence) })),
      button("Surprise me", surpriseMe, { icon: "surprise" }),
    ),
    hint("Swap puts a on the vertical axis, as Wikipedia does. Shift moves the first letter to the end."),
  );
}

function orbitSection() {
  const whole = { inputmode: "numeric" };
  return section(
    "Orbit",
    row(
      parameterField("n", { label: "Steps, n", attributes: whole }).element,
      parameterField("warmup", { label: "Warm-up", attributes: whole }).element,
      parameterField("x0", { label: "Start, x0" }).element,
    ),
    hint("The orbit starts at x0, settles during the warm-up, and λ is its mean over the next n steps."),
  );
}

/** @param {HTMLElement} root */
export function mount(root) {
  root.append(sequenceSection(), sliceSection(), orbitSection());
}
