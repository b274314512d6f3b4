/** Smooth moves. A new one adds to what is left of the last, so a spinning wheel or a held key is one glide. */
import { prefersStillness } from "../core/dom.js";
import { getView, setView, subscribe } from "../core/store.js";
import { CENTRE, panned, roundZoom, zoomed } from "../model/geometry.js";
import { PLACE, differs } from "../model/view.js";

/** @import {Offset} from "../model/geometry.js" */

/** The time in which all but 1 / e of the way is covered. */
const EASE_MILLISECONDS = 65;
const CLOSE_ENOUGH = 0.004;

/** @type {{zoom: number, pivot: Offset, pan: Offset, time: number} | null} */
let glide = null;
let frame = 0;

function advance() {
  frame = 0;
  if (!glide) return;
  const now = performance.now();
  const share = prefersStillness() ? 1 : 1 - Math.exp((glide.time - now) / EASE_MILLISECONDS);
  const view = getView();
  const { pan, pivot, zoom } = glide;
  const last = (1 - share) * Math.abs(zoom - view.zoom) < CLOSE_ENOUGH && (1 - share) * Math.hypot(pan.x, pan.y) < 1;
  const step = last ? pan : { x: pan.x * share, y: pan.y * share };
  glide = last ? null : { zoom, pivot, pan: { x: pan.x - step.x, y: pan.y - step.y }, time: now };
  const place = zoomed(panned(view, step), last ? zoom : view.zoom + (zoom - view.zoom) * share, pivot);
  setView(place, { kind: last ? "moved" : "moving" });
  if (glide) frame = requestAnimationFrame(advance);
}

/** @param {(current: NonNullable<typeof glide>) => void} redirect */
function steer(redirect) {
  glide ??= { zoom: getView().zoom, pivot: CENTRE, pan: CENTRE, time: performance.now() };
  redirect(glide);
  if (!frame) advance();
}

/**
 * @param {number} levels
 * @param {Offset} [pivot] stays where it is
 */
export function zoomBy(levels, pivot = CENTRE) {
  steer((current) => Object.assign(current, { zoom: roundZoom(current.zoom + levels), pivot }));
}

/** @param {Offset} offset */
export function panBy({ x, y }) {
  steer((current) => (current.pan = { x: current.pan.x + x, y: current.pan.y + y }));
}

/**
 * Zooms in while bringing a point to the centre.
 * @param {Offset} target
 * @param {number} levels
 */
export function zoomTowards(target, levels) {
  const { zoom } = getView();
  const allowed = roundZoom(zoom + levels) - zoom;
  if (allowed <= 0) return panBy(target);
  // Every zoom with a shift is a plain zoom about some other point.
  const stretch = 1 / (1 - 2 ** -allowed);
  zoomBy(allowed, { x: target.x * stretch, y: target.y * stretch });
}

export function stopGliding() {
  if (!glide) return;
  glide = null;
  setView({}, { kind: "moved" });
}

subscribe((view, previous, { kind }) => {
  if (kind === "restored" || (kind === "step" && differs(view, previous, PLACE))) glide = null;
});
