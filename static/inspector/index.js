/** The Inspect tab: why the marked point has its colour. */
import { el, loadAsset } from "../core/dom.js";
import { Observable } from "../core/observable.js";
import { getView, mapSize, subscribe } from "../core/store.js";
import { createMarker, onPick, pointUnder } from "../map/marker.js";
import { toNumber } from "../model/exact.js";
import { CENTRE, offsetOf } from "../model/geometry.js";
import { fractalQuery } from "../model/link.js";
import { FRACTAL, PLACE, differs } from "../model/view.js";
import { createBifurcation } from "./bifurcation.js";
import { createCobweb } from "./cobweb.js";
import { createFacts } from "./facts.js";
import { follower } from "./follow.js";
import { createMeanPlot } from "./mean-plot.js";
import { STEPS_SHOWN, createOrbitPlot } from "./orbit-plot.js";

/** @import {Point} from "../model/view.js" */

/** @param {Point} point */
function isOnScreen(point) {
  const { x, y } = offsetOf(getView(), point);
  return Math.abs(x) < mapSize.value.width / 2 && Math.abs(y) < mapSize.value.height / 2;
}

/** @param {Observable<Point>} marked */
function createOrbitSections(marked) {
  const [facts, orbit, cobweb, mean] = [createFacts(), createOrbitPlot(update), createCobweb(), createMeanPlot()];
  const element = el("div", { class: "orbit-sections" }, facts.element, orbit.element, cobweb.element, mean.element);
  const requests = follower("api/orbit", element, show, facts.fail);

  function question() {
    const view = getView();
    const { sequence, c, n, warmup } = view;
    const window = { start: orbit.startWithin(warmup + n), steps: STEPS_SHOWN };
    return { ...fractalQuery(view), sequence, c, ...marked.value, zoom: Math.ceil(view.zoom), ...window };
  }

  /**
   * @param {import("./words.js").Orbit} answer
   * @param {ReturnType<typeof question>} asked
   */
  function show(answer, { sequence, a, b, c, start }) {
    facts.show(answer);
    orbit.show(answer, start);
    cobweb.show(answer.x, sequence, { A: toNumber(a), B: toNumber(b), C: toNumber(c) });
    mean.show(answer.running_mean);
  }

  function update() {
    facts.showPoint(marked.value);
    requests.ask(question());
  }

  return { element, update, cancel: requests.cancel };
}

/**
 * @param {HTMLElement} root
 * @param {Observable<boolean>} visible
 */
export async function mount(root, visible) {
  await Promise.all([loadAsset("vendor/uplot/uPlot.iife.js"), loadAsset("vendor/uplot/uPlot.min.css")]);
  const marked = new Observable(pointUnder(CENTRE));
  const marker = createMarker("Inspected point: drag it, or use the arrow keys", (point) => (marked.value = point));
  const bifurcation = createBifurcation(marked);
  const parts = [createOrbitSections(marked), bifurcation];
  root.append(...parts.map(({ element }) => element));

  function update() {
    marker.show(visible.value ? marked.value : null);
    for (const part of parts) (visible.value ? part.update : part.cancel)();
  }

  subscribe((view, previous, { kind }) => {
    if (kind === "moving") return;
    const jumped = differs(view, previous, PLACE) && kind !== "moved";
    if (jumped || (kind === "moved" && !isOnScreen(marked.value))) marked.value = pointUnder(CENTRE);
    if (jumped || kind === "moved") bifurcation.reset();
    if (jumped || differs(view, previous, FRACTAL)) for (const part of parts) part.cancel();
    update();
  });
  onPick((point) => visible.value && (marked.value = point));
  marked.watch(update);
  visible.watch(update);
}
