/** The quiet scales of a and b along two edges, and the legend. */
import { config } from "../core/config.js";
import { byId, el } from "../core/dom.js";
import { getView, mapSize, watchView } from "../core/store.js";
import { paletteOf } from "../model/colouring.js";
import { rounded } from "../model/geometry.js";
import { ticksAround } from "../model/ticks.js";
import { PLACE } from "../model/view.js";

const GAP = 90;

function drawScales() {
  const { a, b, zoom } = rounded(getView());
  const { width, height } = mapSize.value;
  /** @param {string} label @param {number} x @param {number} y */
  function tick(label, x, y) {
    const element = el("span", { class: "tick" }, el("span", {}, label));
    element.style.translate = `${Math.round(x)}px ${Math.round(y)}px`;
    return element;
  }
  const across = ticksAround(a, zoom, width, GAP).map(({ label, offset }) => tick(label, width / 2 + offset, 0));
  const up = ticksAround(b, zoom, height, GAP).map(({ label, offset }) => tick(label, 0, height / 2 - offset));
  byId("a-ticks").replaceChildren(...across);
  byId("b-ticks").replaceChildren(...up);
}

function drawLegend() {
  const { swatch, escaped } = paletteOf(getView(), config.palettes);
  const middle = swatch.length / 2;
  const colours = {
    stable: swatch.slice(0, Math.ceil(middle)),
    chaotic: swatch.slice(Math.floor(middle)),
    escaped: [escaped],
  };
  for (const [name, stops] of Object.entries(colours)) {
    byId(`${name}-colours`).style.background = `linear-gradient(to right, ${stops[0]} 0, ${stops.join()})`;
  }
}

export function startScales() {
  watchView(drawScales, PLACE);
  mapSize.watch(drawScales);
  watchView(drawLegend, ["palette", "colors"]);
}
