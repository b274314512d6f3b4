import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { axisFor } from "../../static/colours/axis.js";
import { barsOf } from "../../static/colours/histogram-plot.js";
import { colourStops, coloursBySide, rangeOf, wearing } from "../../static/model/colouring.js";
import { DEFAULT_VIEW } from "../../static/model/view.js";
import { PALETTES, forAll, view } from "./samples.js";

const viewWith = (changes) => ({ ...DEFAULT_VIEW, ...changes });

test("levels win over the range, and the range over the palette's own", () => {
  assert.deepEqual(rangeOf(viewWith({ palette: "frech" }), PALETTES), [-1, 2]);
  assert.deepEqual(rangeOf(viewWith({ range: [-3, 4] }), PALETTES), [-3, 4]);
  assert.deepEqual(rangeOf(viewWith({ range: [-3, 4], levels: [-0.5, -0.1] }), PALETTES), [-0.5, 4]);
  assert.deepEqual(rangeOf(viewWith({ palette: "viridis", levels: [-0.5, -0.1] }), PALETTES), [-0.5, -0.1]);
});

test("a two-sided palette changes sides at 0, whatever the range", () => {
  const lambdas = colourStops(viewWith({ range: [-0.01, 1] }), PALETTES).map(({ lambda }) => lambda);
  assert.deepEqual([lambdas[0], lambdas[15], lambdas[16], lambdas[31]], [-0.01, 0, 0, 1]);
  forAll(view, (any) =>
    colourStops(any, PALETTES).every(({ lambda }, index, all) => lambda >= (all[index - 1]?.lambda ?? lambda)),
  );
});

test("the legend divides a single gradient where λ is 0", () => {
  const colors = ["000000", "111111", "222222", "333333"];
  const sides = (range) => Object.values(coloursBySide(viewWith({ colors, range }), PALETTES)).map(String);
  assert.deepEqual(sides([-2.5, 0.5]), ["#000000,#111111,#222222", "#333333"]);
  assert.deepEqual(sides([0.2, 0.5]), ["#000000", "#000000,#111111,#222222,#333333"]);
  assert.equal(coloursBySide(viewWith({ range: [-0.01, 1] }), PALETTES).stable.length, 16);
});

test("another palette keeps the range only if it can have it", () => {
  const viridis = viewWith({ palette: "viridis", colors: ["000000", "ffffff"], range: [0.2, 0.6] });
  assert.deepEqual(wearing(viridis, { palette: "gold" }, PALETTES), {
    palette: "gold",
    colors: null,
    range: null,
    levels: null,
  });
  assert.deepEqual(wearing(viridis, { palette: "viridis" }, PALETTES).range, [0.2, 0.6]);
  assert.equal(wearing(viewWith({ levels: [-1] }), { palette: "viridis" }, PALETTES).levels, null);
});

test("a deep view's narrow stable side gets as much of the axis as any other", () => {
  assert.ok(Math.abs(axisFor([-0.0054, 1]).shareOf(-0.0054) - axisFor([-2, 1]).shareOf(-2)) < 1e-12);
});

test("a handle lands within a pixel of where it is dropped", () => {
  const ranges = fc.constantFrom([-2, 1], [-0.0054, 1], [0.51, 0.5103], [-900, -100]);
  forAll(ranges, fc.double({ min: 0, max: 1, noNaN: true }), (range, share) => {
    const axis = axisFor(range);
    return Math.abs(axis.shareOf(axis.lambdaAt(share)) - share) < 1 / 350;
  });
});

test("the bars hold every sample on the axis, on its own side of 0", () => {
  const axis = axisFor([-2, 1]);
  const bars = barsOf({ edges: [-2, -1, -0.5, 0.5, 1], counts: [10, 30, 0, 60] }, axis);
  const sum = (part) => Math.round(part.reduce((total, count) => total + count));
  const zero = Math.round(axis.shareOf(0) * bars.length);
  assert.deepEqual([sum(bars.slice(0, zero)), sum(bars.slice(zero))], [40, 60]);
});
