/** The named palettes, to choose from by eye. */
import { config } from "../core/config.js";
import { hint, section } from "../core/controls.js";
import { el } from "../core/dom.js";
import { getView, setView, watchView } from "../core/store.js";
import { gradientOf, wearing } from "../model/colouring.js";

const SAFE = "safe for colour-blind readers";

/** @param {import("../model/view.js").Palette} palette */
function choice(palette) {
  const onchange = () => setView(wearing(getView(), { palette: palette.name }, config.palettes));
  const label = palette.colour_blind_safe ? `${palette.title}, ${SAFE}` : palette.title;
  const radio = el("input", { type: "radio", name: "palette", "aria-label": label, title: label, onchange });
  const swatch = el("span", { class: "swatch" });
  swatch.style.background = gradientOf(palette);
  watchView((view) => (radio.checked = !view.colors && view.palette === palette.name), ["palette", "colors"]);
  const name = el("span", { class: palette.colour_blind_safe && "safe" }, palette.title);
  return el("label", {}, radio, swatch, name);
}

export function paletteSection() {
  const choices = el("div", { class: "swatches", role: "radiogroup", "aria-label": "Palette" });
  choices.append(...config.palettes.map(choice));
  return section("Palette", choices, hint(el("span", { class: "safe" }), ` marks those that are ${SAFE}.`));
}
