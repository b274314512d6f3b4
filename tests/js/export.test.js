import assert from "node:assert/strict";
import { test } from "node:test";
import { cropOf, orderOf, scaledTo } from "../../static/export/order.js";
import { ONE } from "../../static/model/exact.js";
import { DEFAULT_VIEW } from "../../static/model/view.js";
import { forAll, size } from "./samples.js";

const WINDOW = { width: 1024, height: 512 };
const SMALL = { width: 200, height: 100 };

test("a picture is ordered by the window's own bounds", () => {
  assert.deepEqual(orderOf({ ...DEFAULT_VIEW, shades: 8 }, WINDOW, { size: scaledTo(WINDOW, 3840), format: "png" }), {
    ...{ sequence: "AB", n: "1000", palette: "gold", shades: "8" },
    ...{ a_min: "2", a_max: "4", b_min: "2.5", b_max: "3.5" },
    ...{ width: "3840", height: "1920", format: "png", supersample: "1" },
  });
});

test("raw exponents are never supersampled", () => {
  assert.equal(orderOf(DEFAULT_VIEW, WINDOW, { size: SMALL, format: "npy", supersample: 4 }).supersample, undefined);
});

test("a picture of the window's shape shows all of it, and another is cropped, never stretched", () => {
  forAll(size, size, (window, picture) => {
    assert.equal(cropOf(window, scaledTo(window, 7680)), window);
    const { width, height } = cropOf(window, picture);
    assert.ok(Math.abs(Math.max(width / window.width, height / window.height) - 1) < 1e-12);
    assert.ok(Math.abs(width / height / (picture.width / picture.height) - 1) < 0.003);
  });
});

test("a deep zoom film starts with the surface's settings and ends on the view's", () => {
  const view = { ...DEFAULT_VIEW, zoom: 400, n: 6480, warmup: 540, range: [-0.015, 1] };
  const choices = { size: SMALL, format: "mp4", film: { seconds: 4, fromZoom: 2, cTo: null } };
  assert.deepEqual(orderOf(view, WINDOW, choices), {
    ...{ sequence: "AB", palette: "gold", a: "3", b: "3", zoom: "3", n: "1000", warmup: "0" },
    ...{ zoom_to: "401", n_to: "6480", warmup_to: "540", range_to: "-0.015,1" },
    ...{ width: "200", height: "100", format: "mp4", supersample: "1", frames: "100", fps: "25" },
  });
  assert.equal(orderOf({ ...view, levels: [-1, 1] }, WINDOW, choices).range_to, undefined);

  const arrival = orderOf(view, WINDOW, { ...choices, film: { ...choices.film, fromZoom: 388 } });
  assert.deepEqual([arrival.zoom, arrival.n, arrival.range, arrival.n_to], ["389", "6480", "-0.015,1", undefined]);
});

test("a sweep holds the bounds still", () => {
  const film = { seconds: 1, fromZoom: null, cTo: 4n * ONE };
  const order = orderOf({ ...DEFAULT_VIEW, sequence: "ABC" }, WINDOW, { size: SMALL, format: "gif", film });
  assert.deepEqual([order.a_min, order.c_to, order.zoom_to], ["2", "4", undefined]);
});
