import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { ONE } from "../../static/model/exact.js";
import { offsetOf, pivoted, pointAt, rounded, turned } from "../../static/model/geometry.js";
import { formatLink, parseLink, tileSource } from "../../static/model/link.js";
import { showMagnification } from "../../static/model/magnification.js";
import { MAPS } from "../../static/model/maps.js";
import { openingPlace } from "../../static/model/opening.js";
import { parseParameter } from "../../static/model/parameters.js";
import { routeBetween } from "../../static/model/path.js";
import { isAllowed } from "../../static/model/skew.js";
import { deepestZoom, layoutOf, sharpTiles } from "../../static/model/tiling.js";
import { standsInFor } from "../../static/model/trail.js";
import { DEFAULT_VIEW } from "../../static/model/view.js";
import { PALETTES, forAll, skew, zoom } from "./samples.js";

const WINDOW = { width: 800, height: 600 };
const pixels = fc.integer({ min: -300, max: 300 });
const offset = fc.record({ x: pixels, y: pixels });
const place = fc
  .record({ zoom: zoom.map((level) => Math.min(level + 12, 980)), skew })
  .map((shape) => ({ ...DEFAULT_VIEW, a: (ONE * 10n) / 3n, b: (ONE * 25n) / 7n, ...shape }));
const apart = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

test("going right and up adds to a and b what the skew says", () => {
  const view = { a: 0n, b: 0n, zoom: 0, skew: parseParameter("skew", "2, 3, 0.5, 1") };
  assert.deepEqual(pointAt(view, { x: 64, y: -128 }), { a: 8n * ONE, b: (5n * ONE) / 2n });
  assert.equal(tileSource({ ...DEFAULT_VIEW, ...view }).query.skew, "2,3,0.5,1");
});

test("a skew that the server would refuse is refused, and the plain one is left out of links", () => {
  for (const text of ["1,0,0", "1,1,1,1", "5,0,0,5", "0.2,0,0,0.2", "2e6,0,0,1e-6"]) {
    assert.throws(() => parseParameter("skew", text), /^Error: skew: /, text);
  }
  assert.equal(parseParameter("skew", "[1, 0, 0, 1.0]"), null);
});

test("a link holds a skewed place to a quarter of a pixel, in every direction", () => {
  forAll(place, (view) => {
    const opened = parseLink(formatLink(view), { size: WINDOW, palettes: PALETTES }).view;
    assert.deepEqual(opened.skew, view.skew);
    assert.ok(apart(offsetOf(view, opened), { x: 0, y: 0 }) < 0.25);
  });
});

test("the pivot stays put under any change of skew", () => {
  forAll(place, skew, offset, (view, other, pivot) => {
    const next = pivoted(view, { zoom: view.zoom, skew: other }, pivot);
    assert.ok(apart(offsetOf(next, pointAt(view, pivot)), pivot) < 1e-6);
  });
});

test("a skewed tile is drawn where its corner is", () => {
  forAll(place, (view) => {
    const { z, size } = sharpTiles(view, 1);
    const layout = layoutOf(view, z, WINDOW, 1);
    const [tile] = layout.tiles(size);
    const [p, q, s, t] = view.skew ?? [ONE, 0n, 0n, ONE];
    const [u, v] = [4n * tile.x, (4n << BigInt(z)) - 4n * tile.y];
    const { x, y } = offsetOf(view, { a: (p * u + q * v) >> BigInt(z), b: (s * u + t * v) >> BigInt(z) });
    const [left, top] = layout.rectangle(tile);
    assert.ok(apart({ x: left - 400, y: top - 300 }, { x, y }) < 1.5);
  });
});

test("a turn is clockwise, and a full circle of them ends upright", () => {
  const right = pointAt(DEFAULT_VIEW, { x: 100, y: 0 });
  assert.ok(apart(offsetOf(turned(DEFAULT_VIEW, 90), right), { x: 0, y: 100 }) < 1e-9);
  assert.equal(Array.from({ length: 24 }).reduce((view) => turned(view, 15), DEFAULT_VIEW).skew, null);
});

test("a flight starts and ends at its places, and keeps to skews that the server takes", () => {
  forAll(place, place, offset, (from, other, away) => {
    const to = rounded({ ...other, ...pointAt({ ...from, zoom: 12 }, away) });
    const { at } = routeBetween(from, to, WINDOW);
    for (const [share, end] of [from, to].entries()) {
      assert.ok(Math.abs(at(share).zoom - end.zoom) < 0.002);
      assert.ok(apart(offsetOf(at(share), end), { x: 0, y: 0 }) < 1);
    }
    assert.ok([0.2, 0.5, 0.8].every((share) => isAllowed(at(share).skew)));
  });
});

test("what a long flight paints moves at one pace, and only dissolves across the levels left out", () => {
  const [from, to] = [3, 203].map((zoom) => ({ a: 3n * ONE, b: 3n * ONE, zoom }));
  const { length, at, shots } = routeBetween(from, to, WINDOW);
  const seen = (levels) => shots(levels / length).map(({ place, opacity }) => [place.zoom, opacity].join(" at "));
  assert.deepEqual([6, 8, 10].map(seen), [["9 at 1"], ["11 at 1", "195 at 0.5"], ["197 at 1"]]);
  assert.equal(at(0.5).zoom, 103);
});

test("a picture stands in for a place that it nearly covers and is not much too coarse for", () => {
  const from = { a: 3n * ONE, b: 3n * ONE, zoom: 10 };
  const standsIn = ([windows, zoom]) =>
    standsInFor(from, { ...pointAt(from, { x: windows * WINDOW.width, y: 0 }), zoom }, WINDOW);
  // prettier-ignore
  assert.deepEqual([[0.05, 10], [0.25, 11], [0.25, 10], [0, 9], [0, 12]].map(standsIn), [true, true, false, false, false]);
});

test("the map ends where the server's finest samples do", () => {
  const stretched = parseParameter("skew", "1024,0,0,0.0009765625");
  const formula = { ...DEFAULT_VIEW, formula: "r*sin(pi*x)", zoom: 36 };
  const views = [DEFAULT_VIEW, { ...DEFAULT_VIEW, skew: stretched }, formula, { ...formula, skew: stretched }];
  assert.deepEqual(views.map(deepestZoom), [1000, 997, 36, 26]);
  assert.deepEqual(sharpTiles(formula, 2), { z: 35, size: 512 });
});

test("the opening view has nothing beyond 4 in any window", () => {
  const side = fc.integer({ min: 280, max: 5200 });
  forAll(side, side, (width, height) => {
    const view = rounded(openingPlace(DEFAULT_VIEW, { width, height }));
    const { x, y } = offsetOf(view, { a: 4n * ONE, b: 4n * ONE });
    assert.ok(x > width / 2 && x < width / 2 + 5 && -y > height / 2 && -y < height / 2 + 5);
  });
});

test("Home gives a well-known map the skew that the menu gives it", () => {
  const own = MAPS.map(({ link }) => new URLSearchParams(link)).filter((query) => query.has("formula"));
  assert.ok(own.some((query) => query.has("skew")));
  for (const query of own) {
    const view = { ...DEFAULT_VIEW, formula: query.get("formula"), skew: parseParameter("skew", "0,1,1,0") };
    assert.deepEqual(openingPlace(view, WINDOW).skew, parseParameter("skew", query.get("skew") ?? "1,0,0,1"));
  }
});

test("magnification is a plain number, then a power of ten", () => {
  assert.deepEqual([5, 11, 43.2, 1000].map(showMagnification), ["×32", "×2,000", "×10¹³", "×10³⁰¹"]);
});
