/** The surface is where all of a fractal is in sight. Coming back to it undoes what was chosen for the depths. */
import { config } from "../core/config.js";
import { FOLLOWED, freeSize, handSet, mapSize, onLetFollow, subscribe } from "../core/store.js";
import { wearing } from "../model/colouring.js";
import { openingPlace, openingSettings } from "../model/opening.js";
import { differs } from "../model/view.js";

/** @import {View} from "../model/view.js" */

const SURFACE_LEVELS = 1.2;

/** The last view at rest there, since the last link. @type {View | null} */
let remembered = null;

/** @param {View} view */
export function levelsDown(view) {
  return view.zoom - openingPlace(view, mapSize.value).zoom;
}

/** @param {View} view */
export function isAtSurface(view) {
  return levelsDown(view) <= SURFACE_LEVELS;
}

/**
 * The steps and range for the surface, less those set by hand.
 * @param {View} view
 * @returns {Partial<View>}
 */
export function surfaceSettings(view) {
  const usual = openingSettings(view);
  const known = remembered && !differs(remembered, view, ["fractal", "formula", "measure"]) ? remembered : null;
  const { n, warmup } = known ?? { n: Math.min(view.n, usual.n), warmup: Math.min(view.warmup, usual.warmup) };
  const earlier = { ...view, range: (known ?? usual).range, levels: (known ?? usual).levels };
  // The palette may have changed since, to one that they do not suit.
  const { range, levels } = { ...earlier, ...wearing(earlier, {}, config.palettes) };
  const kept = handSet.value.flatMap((part) => FOLLOWED[part]);
  return { n, warmup, range, levels, ...Object.fromEntries(kept.map((name) => [name, view[name]])) };
}

/**
 * The changes that lead back to the whole fractal, with its own skew and in the same palette.
 * @param {View} view
 * @returns {Partial<View>}
 */
export function homeFrom(view) {
  return { ...surfaceSettings(view), ...openingPlace(view, mapSize.value, freeSize.value) };
}

// A move leaves the settings of the depths on the view, so only a choice is remembered.
subscribe((view, previous, { kind, byHand }) => {
  if (kind !== "step" && kind !== "restored") return;
  const chose = byHand !== undefined || differs(view, previous, [...FOLLOWED.steps, ...FOLLOWED.range]);
  if (chose && isAtSurface(view)) remembered = view;
  else if (kind === "restored" || differs(view, previous, ["fractal"])) remembered = null;
});

onLetFollow(() => (remembered = null));
