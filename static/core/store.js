/** The one store. The address bar, the map and the panels subscribe to it, and none talks to another. */
import { DEFAULT_VIEW, EVERYTHING, PLACE, differs } from "../model/view.js";
import { Observable } from "./observable.js";

/**
 * @import {Size, View} from "../model/view.js"
 *
 * @typedef {object} Change how the view came to change, which decides what Back does
 * @property {"step" | "moving" | "moved" | "restored"} kind
 *   a step of its own; a gesture under way; the end of one; or Back, Forward and opening the page
 * @property {unknown} [merge] steps in a row with the same `merge` count as one
 *
 * @typedef {(view: View, previous: View, change: Change) => void} Subscriber
 */

/** @type {View} */
let current = DEFAULT_VIEW;
/** @type {Set<Subscriber>} */
const subscribers = new Set();

/** The map's size in CSS pixels. @type {Observable<Size>} */
export const mapSize = new Observable({ width: 1024, height: 1024 });

/** Whether the map has nothing left to fetch or paint for the current view. */
export const mapSettled = new Observable(/** @type {boolean} */ (false));

/** While a slider or Play runs through views, the map draws them coarsely and whole, to keep up. */
export const drafting = new Observable(/** @type {boolean} */ (false));

export function getView() {
  return current;
}

/**
 * @param {Partial<View>} changes
 * @param {Partial<Change>} [change]
 */
export function setView(changes, { kind = "step", merge } = {}) {
  const previous = current;
  const next = { ...previous, ...changes };
  if (kind === "step" && !differs(next, previous)) return;
  current = next;
  for (const subscriber of [...subscribers]) subscriber(current, previous, { kind, merge });
}

/**
 * Calls the subscriber after every change.
 * @param {Subscriber} subscriber
 * @returns {() => void} unsubscribes
 */
export function subscribe(subscriber) {
  subscribers.add(subscriber);
  return () => subscribers.delete(subscriber);
}

/**
 * Calls the watcher now, and whenever one of the named parameters changes.
 * @param {(view: View) => void} watcher
 * @param {readonly (keyof View)[]} [names]
 * @returns {() => void} stops watching
 */
export function watchView(watcher, names = EVERYTHING) {
  watcher(current);
  return subscribe((view, previous) => {
    if (differs(view, previous, names)) watcher(view);
  });
}

/**
 * Calls the listener when the view goes elsewhere by any means but a gesture, which should then let go of it.
 * @param {() => void} listener
 */
export function onJump(listener) {
  subscribe((view, previous, { kind }) => {
    if (kind === "restored" || (kind === "step" && differs(view, previous, PLACE))) listener();
  });
}
