import assert from "node:assert/strict";
import { test } from "node:test";
import { getView, setView } from "../../static/core/store.js";
import { panBy, zoomBy, zoomTowards } from "../../static/map/glide.js";
import { offsetOf, pointAt } from "../../static/model/geometry.js";
import { DEFAULT_VIEW } from "../../static/model/view.js";

let now = 0;
let nextFrame = null;
performance.now = () => now;
globalThis.matchMedia = () => ({ matches: false });
globalThis.requestAnimationFrame = (callback) => Number(Boolean((nextFrame = callback)));

/** Plays up to this many frames, and tells whether the glide has ended. */
function play(frames, hertz = 60) {
  for (let frame = 0; frame < frames && nextFrame; frame++) {
    now += 1000 / hertz;
    const callback = nextFrame;
    nextFrame = null;
    callback();
  }
  return nextFrame === null;
}

for (const hertz of [5, 60, 480]) {
  test(`at ${hertz} frames a second, moves add up and end exactly within a second`, () => {
    setView({ ...DEFAULT_VIEW, zoom: 900 });
    const pivot = { x: 300, y: -120 };
    const point = pointAt(getView(), pivot);
    zoomBy(1, pivot);
    play(1, hertz);
    assert.ok(getView().zoom > 900 && getView().zoom < 901);
    zoomBy(0.25, pivot);
    assert.ok(play(hertz, hertz));
    assert.equal(getView().zoom, 901.25);
    assert.deepEqual(pointAt(getView(), pivot), point);

    panBy({ x: 100, y: 0 });
    zoomTowards({ x: 200, y: -120 }, 0);
    assert.ok(play(hertz, hertz));
    assert.ok(Math.hypot(...Object.values(offsetOf(getView(), point))) < 1e-9);
  });
}

test("a jump to another place ends the glide", () => {
  zoomBy(2);
  play(2);
  setView(DEFAULT_VIEW);
  assert.ok(play(1));
  assert.deepEqual(getView(), DEFAULT_VIEW);
});
