import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { across, between, shareOf, slide, ticksOf, ticksOfHeights, valueAt } from "../../static/inspector/frame.js";
import { rangeOfExponents, rangeOfX } from "../../static/inspector/scales.js";
import { explain, explainTwin, showExponent } from "../../static/inspector/words.js";
import { ONE, parseExact } from "../../static/model/exact.js";
import { coordinate, forAll, zoom } from "./samples.js";

const frame = fc.record({ middle: coordinate, zoom, heights: fc.constant(null) });
const share = fc.integer({ min: 0, max: 1000 }).map((thousandths) => thousandths / 1000);
const near = (actual, expected, within) => assert.ok(Math.abs(actual - expected) < within, `${actual} ≉ ${expected}`);

test("a place in the diagram and its coordinate agree at any zoom", () => {
  forAll(frame, share, (shown, at) => near(shareOf(shown, valueAt(shown, at)), at, 1e-3));
});

test("zooming to a box puts its edges at the diagram's edges", () => {
  forAll(frame, share, (shown, left) => {
    fc.pre(shown.zoom < 997);
    const next = across(shown, left, left + 0.25);
    near(shareOf(next, valueAt(shown, left)), 0, 0.005);
    near(shareOf(next, valueAt(shown, left + 0.25)), 1, 0.005);
  });
});

test("sliding along a line moves only what varies", () => {
  const point = { a: 3n * ONE, b: 2n * ONE };
  assert.deepEqual(slide(point, "a", 4n * ONE), { a: 4n * ONE, b: 2n * ONE });
  assert.deepEqual(slide(point, "b", 4n * ONE), { a: 3n * ONE, b: 4n * ONE });
  assert.deepEqual(slide(point, "diagonal", 4n * ONE), { a: 4n * ONE, b: 3n * ONE });
});

test("heights can be magnified without end only around a half", () => {
  let [aroundHalf, elsewhere] = [0, 1].map(() => [0n, ONE]);
  for (let times = 0; times < 200; times++) {
    aroundHalf = between(aroundHalf, 7 / 16, 9 / 16);
    elsewhere = between(elsewhere, 0.7, 0.8);
  }
  assert.ok(aroundHalf[1] - aroundHalf[0] < parseExact("1e-180"));
  assert.ok(elsewhere[1] - elsewhere[0] > parseExact("1e-12"));
});

test("ticks are round, and close around a half they give the distance from it", () => {
  const labels = (ticks) => ticks.map(({ label }) => label);
  assert.deepEqual(labels(ticksOf({ middle: 3n * ONE, zoom: 3 }, 300, 60)), ["2.0", "2.5", "3.0", "3.5", "4.0"]);
  const [half, reach] = [ONE / 2n, parseExact("3e-149")];
  assert.deepEqual(labels(ticksOfHeights([half - reach, half + reach], 200)), ["½−2e−149", "½", "½+2e−149"]);
});

test("the axes hold what matters and not an escape or a plunge", () => {
  assert.deepEqual(rangeOfX([0.5, 0.9]), [0, 1]);
  assert.deepEqual(rangeOfX([-0.4, 1.2]), [-0.5, 1.5]);
  assert.deepEqual(rangeOfX([0.5, -1e90]), [-1, 2]);
  assert.deepEqual(rangeOfExponents([-50, null, ...Array(30).fill(-1)]), [-1.125, 0.125]);
  assert.deepEqual(rangeOfExponents([null]), [-1.25, 1.25]);
});

test("each kind of orbit is put into words", () => {
  const words = (state, lambda, period) => explain({ state, lambda, period, escapes_at: 9, landing: null });
  assert.equal(words("stable", -1, 1), "The orbit settles on one value. A nudge halves every step.");
  assert.equal(
    words("stable", -0.0005, 1486),
    "The orbit settles on a cycle of 1,486 steps. A nudge halves every 2,000 steps.",
  );
  assert.match(words("chaotic", 0.4, null), /doubles every 2.5 steps/);
  assert.match(words("chaotic", 0.4, 6), /longer warm-up/);
  assert.match(words("escaped", null, null), /by step 9/);
  assert.equal(explainTwin({ hair: "0.0001", parts_at: 49 }), "The twin starts 0.0001 away. They part at step 49.");
  assert.deepEqual([showExponent(null, "superstable"), showExponent(null, "escaped")], ["−∞", "∞"]);
});
