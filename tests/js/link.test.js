import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { ONE, formatExact } from "../../static/model/exact.js";
import { rounded } from "../../static/model/geometry.js";
import { formatLink, fractalQuery, parseLink } from "../../static/model/link.js";
import { DEFAULT_VIEW, EVERYTHING } from "../../static/model/view.js";
import { PALETTES, forAll, view } from "./samples.js";

const read = (query, options) =>
  parseLink(query, { size: { width: 900, height: 512 }, palettes: PALETTES, ...options });
const OPENING = { ...DEFAULT_VIEW, zoom: 2 };

test("an empty link fits [2, 4]² to the window", () => {
  assert.deepEqual(read(""), { view: OPENING, problems: [] });
  assert.equal(formatLink(OPENING), "sequence=AB&n=1000&a=3&b=3&zoom=2&palette=gold");
});

test("every view comes back from its link", () => {
  forAll(view, (original) => {
    assert.deepEqual(read(formatLink(original)), { view: { ...original, ...rounded(original) }, problems: [] });
  });
});

test("a link has the digits that its zoom needs, and no more", () => {
  const places = (zoom) => new URLSearchParams(formatLink({ ...OPENING, a: ONE / 3n, zoom })).get("a").length - 2;
  assert.deepEqual([0, 3, 36, 985.6, 1000].map(places), [3, 4, 14, 300, 304]);
});

test("a view keeps digits beyond its zoom, for zooming in on them", () => {
  assert.equal(formatExact(read("a=3.871280185422862757229&zoom=3").view.a), "3.871280185422862757229");
});

test("a link as people type it equals the clean one", () => {
  const typed =
    "sequence=x+x-y,Z&n=10,000&warmup=1e2&a=+３.50&range=−1;+0.5&palette=Frech&colors=%23F00+00ff00&shades=Smooth&x0=&utm_source=mail";
  assert.deepEqual(
    read(typed),
    read("sequence=AABC&n=10000&warmup=100&a=3.5&range=-1,0.5&palette=frech&colors=ff0000,00ff00"),
  );
  assert.deepEqual(read(typed).problems, []);
});

test("colours can be pasted from code and from palette sites", () => {
  for (const colors of [
    '["#264653", "#2A9D8F"]',
    "264653-2a9d8f",
    "#264653\r\n#2a9d8f\n",
    "0x264653;0x2a9d8f",
    "#264653#2a9d8f",
  ]) {
    assert.deepEqual(read({ colors }).view.colors, ["264653", "2a9d8f"]);
  }
});

test("a bad value is named with its limit, and the rest of the link still counts", () => {
  const cases = {
    "sequence=ABD": /^sequence: "D" is not a letter here/,
    [`sequence=${"A".repeat(257)}`]: /^sequence: use 1 to 256/,
    "n=0": /^n: use a whole number from 1 to 1,000,000/,
    "n=1,5": /^n: use a whole number/,
    "n=2.5": /^n: use a whole number/,
    "c=1e999999999": /^c: use a number from/,
    "palette=nope": /^palette: "nope" is not one of gold, frech, viridis/,
    "colors=fff": /^colors: use 2 to 64/,
    "colors=fff,red": /^colors: "red" is not a hex colour/,
    "range=1,-1": /^range: use two numbers, the lower first/,
    "range=0.5,1": /^range: gold has two sides/,
    "levels=1,1": /^levels: use up to 64 increasing/,
    "shades=1": /^shades: use a whole number from 2 to 4,096/,
    "a_min=1&a_max=2&b_min=1": /^b_max: bounds need all/,
    "a_min=2&a_max=1&b_min=1&b_max=2": /^a_min: use a number below a_max/,
  };
  for (const [query, message] of Object.entries(cases)) {
    const { view, problems } = read(`warmup=7&${query}`);
    assert.deepEqual(view, { ...OPENING, warmup: 7 });
    assert.equal(problems.length, 1);
    assert.match(problems[0].message, message);
  }
  assert.match(read("zoom=1001").problems[0].message, /^zoom: use a number from 0 to 1000/);
  assert.match(read("palette=viridis&levels=1").problems[0].message, /^levels: a single gradient needs 2/);
  assert.match(read("a=1&a_min=1&a_max=2&b_min=1&b_max=2").problems[0].message, /^a: give a centre .* not both/);
});

test("whatever a link holds, the view that it gives has a clean link", () => {
  const text = fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^[-\d.,e]{1,8}$/));
  forAll(fc.dictionary(fc.constantFrom(...EVERYTHING, "a_min", "a_max", "b_min", "b_max"), text), (query) => {
    assert.deepEqual(read(formatLink(read(query).view)).problems, []);
  });
});

test("bounds are fitted to the window, and a picture's frame when asked", () => {
  assert.deepEqual(read("a_min=3&a_max=4&b_min=2&b_max=3").view, {
    ...OPENING,
    a: (7n * ONE) / 2n,
    b: (5n * ONE) / 2n,
    zoom: 3,
  });
  assert.equal(read("zoom=8").view.zoom, 8);
  assert.equal(read("zoom=8", { framed: true }).view.zoom, 7);
});

test("c reaches the server only when the sequence uses it", () => {
  assert.equal(fractalQuery({ ...OPENING, c: ONE }).c, undefined);
  assert.equal(fractalQuery({ ...OPENING, sequence: "ABC", c: ONE }).c, ONE);
});
