/** The map's rectangle in the window. */
import { byId } from "../core/dom.js";
import { mapSize } from "../core/store.js";

/** @import {Offset} from "../model/geometry.js" */

/** @type {Record<string, Offset>} */
export const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * @param {MouseEvent} event
 * @returns {Offset}
 */
export function eventOffset({ clientX, clientY }) {
  const { left, top } = byId("map").getBoundingClientRect();
  const { width, height } = mapSize.value;
  return { x: clientX - left - width / 2, y: clientY - top - height / 2 };
}

/** Keeps `mapSize` true, also when the window moves to a screen of another density. */
export function trackMapSize() {
  const map = byId("map");
  function measure() {
    mapSize.value = { width: map.clientWidth || 1, height: map.clientHeight || 1 };
  }
  function followDensity() {
    measure();
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", followDensity, { once: true });
  }
  followDensity();
  new ResizeObserver(measure).observe(map);
}
