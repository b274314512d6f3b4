/** The bifurcation diagram along a line through the marked point. It shows the map's stretch until it is zoomed. */
import { hint, iconButton, section, segmented } from "../core/controls.js";
import { el, uniqueId } from "../core/dom.js";
import { getView, mapSize } from "../core/store.js";
import { parseExact } from "../model/exact.js";
import { frameZoom } from "../model/geometry.js";
import { fractalQuery } from "../model/link.js";
import { KEY_BOXES, listenToPointer } from "./diagram-input.js";
import { INNER_HEIGHT, createDiagramPlot } from "./diagram-plot.js";
import { follower } from "./follow.js";
import { across, between, coordinate, shareOf, slide, valueAt } from "./frame.js";

/**
 * @import {Observable} from "../core/observable.js"
 * @import {Point} from "../model/view.js"
 * @import {Frame, Heights} from "./frame.js"
 */

/** Beyond this many steps, a diagram at the screen's full density would lag behind the marker. */
const STEPS_FOR_SHARPNESS = 5000;
const ABOUT = "Where the orbit ends up, with λ beneath. Drag a box to zoom, or pick a place to move the marker.";
const KEYS = "The arrow keys pan, + and − zoom across, and Page Up and Page Down zoom the height.";

/** @param {Observable<Point>} marked */
export function createBifurcation(marked) {
  /** @type {Frame | null} */
  let chosen = null;
  /** @type {(Frame & {heights: Heights}) | null} */
  let shown = null;
  let inSight = false;

  const plot = createDiagramPlot();
  const problem = el("p", { class: "problem", role: "alert" });
  const along = segmented("Vary", { a: "Along a", b: "Along b", diagonal: "Diagonal" }, reset);
  const keys = el("p", { class: "hint diagram-keys", id: uniqueId() }, KEYS);
  const attributes = { role: "application", "aria-label": "Bifurcation diagram", "aria-describedby": keys.id };
  const figure = el("div", { class: "diagram", tabindex: 0, onkeydown: press, ...attributes }, plot.element);
  const tools = el(
    "div",
    { class: "diagram-tools" },
    along.element,
    iconButton("plus", "Zoom the diagram in", zoomIn),
    iconButton("minus", "Zoom the diagram out", () => zoomTo(KEY_BOXES["-"])),
    iconButton("home", "Show the map's stretch again", reset),
  );
  const element = section("Bifurcation diagram", tools, figure, hint(ABOUT), keys, problem);
  const requests = follower("api/bifurcation", element, show, (message) => (problem.textContent = message));

  /** @returns {Frame} */
  function frame() {
    const view = getView();
    return (
      chosen ?? { middle: coordinate(view, along.value), zoom: frameZoom(view.zoom, mapSize.value), heights: null }
    );
  }

  function question() {
    const [view, { middle, zoom, heights }] = [getView(), frame()];
    const density = view.n + view.warmup > STEPS_FOR_SHARPNESS ? 1 : Math.min(2, Math.max(1.5, devicePixelRatio));
    const [width, height] = [plot.innerWidth(), INNER_HEIGHT].map((side) => Math.min(1024, Math.round(side * density)));
    const line = { ...slide(marked.value, along.value, middle), zoom, along: along.value };
    return { ...fractalQuery(view), ...line, width, height, x_min: heights?.[0], x_max: heights?.[1] };
  }

  /**
   * @param {{diagram: string, x_min: string, x_max: string, lambda: (number | null)[]}} answer
   * @param {ReturnType<typeof question>} asked
   */
  async function show({ diagram, x_min, x_max, lambda }, asked) {
    const picture = el("img", { src: diagram });
    await picture.decode();
    shown = {
      middle: coordinate(asked, asked.along),
      zoom: asked.zoom,
      heights: [parseExact(x_min), parseExact(x_max)],
    };
    problem.textContent = "";
    plot.show(shown, picture, lambda);
    mark();
  }

  function mark() {
    if (shown) plot.mark(shareOf(shown, coordinate(marked.value, along.value)));
  }

  function update() {
    mark();
    if (inSight) requests.ask(question());
    else requests.cancel();
  }

  function reset() {
    chosen = null;
    update();
  }

  /**
   * @param {import("./diagram-input.js").Box} box
   * @param {Frame} [of] the frame that the box's shares are of
   */
  function zoomTo(box, of = frame()) {
    const { heights } = frame();
    const current = of.heights ?? shown?.heights;
    chosen = { ...(box.across ? across(of, ...box.across) : of), heights };
    if (box.up && current) chosen.heights = between(current, ...box.up);
    update();
  }

  /** Towards the marker, if it is in the diagram. */
  function zoomIn() {
    const share = shareOf(frame(), coordinate(marked.value, along.value));
    const middle = share >= 0 && share <= 1 ? share : 0.5;
    zoomTo({ across: [middle - 0.25, middle + 0.25] });
  }

  /** @param {KeyboardEvent} event */
  function press(event) {
    if (!Object.hasOwn(KEY_BOXES, event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    zoomTo(KEY_BOXES[event.key]);
  }

  listenToPointer(plot.area, {
    onBox: (box) => shown && zoomTo(box, shown),
    onPick: (share) => shown && (marked.value = slide(marked.value, along.value, valueAt(shown, share))),
  });
  // It costs hundreds of orbits, so it is computed only while it can be seen.
  new IntersectionObserver((entries) => {
    inSight = entries.at(-1)?.isIntersecting ?? false;
    update();
  }).observe(element);

  return { element, update, reset, cancel: requests.cancel };
}
