import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import {
  LIMIT,
  ONE,
  floorDivide,
  formatExact,
  formatFixed,
  fromNumber,
  parseExact,
  roundExact,
  toNumber,
} from "../../static/model/exact.js";
import { shorten, showNumber } from "../../static/model/text.js";
import { coordinate, forAll } from "./samples.js";

test("decimals are read as people write them", () => {
  const spellings = {
    "3.250": "3.25",
    " +.5 ": "0.5",
    "5.": "5",
    "−2": "-2",
    "３．５": "3.5",
    "1E-3": "0.001",
    "12.5e2": "1250",
    "-0": "0",
    "0e999999999": "0",
    "\u200b100": "100",
    "1e6": "1000000",
  };
  for (const [typed, plain] of Object.entries(spellings)) assert.equal(formatExact(parseExact(typed)), plain);
});

test("what is no decimal, too large or too fine is refused by name", () => {
  for (const text of ["", ".", "e5", "1e", "abc", "1,5", "0x10", "NaN", "Infinity", "10⁶", "--1"]) {
    assert.throws(() => parseExact(text, "c"), /^Error: c: .* is not a number/);
  }
  for (const text of ["1e999999999", "1000000.1", "-1e7", "9".repeat(100_000)]) {
    assert.throws(() => parseExact(text, "a"), /a: use a number from -1,000,000 to 1,000,000/);
  }
  for (const text of ["1e-401", "1e-999999999"]) assert.throws(() => parseExact(text, "b"), /b: use at most 400/);
  assert.equal(parseExact("1e-400"), 1n);
});

test("every decimal survives being written and read", () => {
  forAll(fc.bigInt(-LIMIT, LIMIT), (value) => parseExact(formatExact(value)) === value);
});

test("every float survives being made exact", () => {
  forAll(fc.double({ min: -1e6, max: 1e6, noNaN: true }), (number) => toNumber(fromNumber(number)) === number);
  assert.equal(fromNumber(0.1), ONE / 10n);
});

test("rounding goes to the nearest number of that many places", () => {
  forAll(coordinate, fc.integer({ min: 0, max: 400 }), (value, places) => {
    const unit = 10n ** BigInt(400 - places);
    const error = roundExact(value, places) - value;
    assert.equal((value + error) % unit, 0n);
    assert.ok(2n * error <= unit && -2n * error <= unit);
    assert.equal(formatFixed(value, places).split(".")[1]?.length ?? 0, places);
  });
  assert.equal(formatExact(parseExact("-0.00004"), 4), "0");
  assert.equal(formatExact(parseExact("99.99996"), 4), "100");
});

test("division rounds down on both sides of zero", () => {
  forAll(fc.integer(), fc.integer({ min: 1, max: 999 }), (top, bottom) => {
    assert.equal(floorDivide(BigInt(top), BigInt(bottom)), BigInt(Math.floor(top / bottom)));
  });
});

test("long numbers are shortened for the eye", () => {
  assert.equal(shorten("-3.873777836037633063414", 4), "−3.8737…3414");
  assert.equal(shorten("3.87377"), "3.87377");
  assert.equal(showNumber(-0.123456, 3), "−0.123");
  assert.equal(showNumber(-Infinity), "−∞");
});
