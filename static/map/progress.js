/** The thin bar that shows work in flight. */
import { byId } from "../core/dom.js";

/** @param {number} share of the picture that is there, from 0 to 1 */
export function showProgress(share) {
  const bar = byId("progress");
  bar.classList.toggle("working", share < 1);
  bar.style.scale = `${0.04 + 0.96 * share} 1`;
  bar.ariaValueNow = String(Math.round(100 * share));
}
