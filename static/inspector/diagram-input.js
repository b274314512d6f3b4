/** Pointer and keys on the bifurcation diagram, reported as shares of it (see frame.js). */
import { el, onDrag } from "../core/dom.js";
import { clamp } from "../model/text.js";

/** @typedef {{across?: [number, number], up?: [number, number]}} Box an axis that is left out stays as it is */

/** A box thinner than this is no box along that axis. */
const LEAST_PIXELS = 8;

/** @type {Record<string, Box>} */
export const KEY_BOXES = {
  "+": { across: [0.25, 0.75] },
  "=": { across: [0.25, 0.75] },
  "-": { across: [-0.5, 1.5] },
  ArrowLeft: { across: [-0.125, 0.875] },
  ArrowRight: { across: [0.125, 1.125] },
  ArrowUp: { up: [0.125, 1.125] },
  ArrowDown: { up: [-0.125, 0.875] },
  PageUp: { up: [0.25, 0.75] },
  PageDown: { up: [-0.5, 1.5] },
};

/**
 * @param {HTMLElement} area
 * @param {{onBox: (box: Box) => void, onPick: (share: number) => void}} handlers
 */
export function listenToPointer(area, { onBox, onPick }) {
  const outline = el("div", { class: "diagram-box", hidden: true });
  let [from, to] = [[0], [0]];
  let cancelled = false;

  /** @param {PointerEvent} event */
  function sharesAt({ clientX, clientY }) {
    const { left, bottom, width, height } = area.getBoundingClientRect();
    return [clamp((clientX - left) / width, 0, 1), clamp((bottom - clientY) / height, 0, 1)];
  }

  /** @returns {Box} */
  function box() {
    const [across, up] = [area.clientWidth, area.clientHeight].map((pixels, axis) => {
      const [low, high] = [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
      return (high - low) * pixels < LEAST_PIXELS ? undefined : /** @type {[number, number]} */ ([low, high]);
    });
    return { across, up };
  }

  area.append(outline);
  // The browser cancels a finger that turns out to scroll the panel.
  area.addEventListener("pointercancel", () => (cancelled = true));
  onDrag(area, {
    start(event) {
      from = to = sharesAt(event);
      cancelled = false;
    },
    move(event) {
      to = sharesAt(event);
      const { across, up } = box();
      const [[left, right], [bottom, top]] = [across ?? [0, 1], up ?? [0, 1]];
      outline.style.inset = [1 - top, 1 - right, bottom, left].map((share) => `${100 * share}%`).join(" ");
      outline.hidden = !across && !up;
    },
    end() {
      outline.hidden = true;
      if (cancelled) return;
      const drawn = box();
      if (drawn.across || drawn.up) onBox(drawn);
      else onPick(from[0]);
    },
  });
}
