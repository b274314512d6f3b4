import assert from "node:assert/strict";
import { test } from "node:test";
import { storedList } from "../../static/core/storage.js";
import { latestOnly, oneAtATime, pause } from "../../static/core/tasks.js";

test("of the calls made during a run, only the last is run", async () => {
  const ran = [];
  const run = oneAtATime(async (value) => ran.push(value));
  await Promise.all([run(1), run(2), run(3)]);
  assert.deepEqual(ran, [1, 3]);
});

test("a newer run aborts the one before", async () => {
  const finished = [];
  const { run } = latestOnly((signal, value) => pause(0, signal).then(() => finished.push(value)));
  await Promise.all([run(1), run(2)]);
  assert.deepEqual(finished, [2]);
});

function browserStoring(text) {
  const storage = { text, getItem: () => storage.text, setItem: (key, value) => (storage.text = value) };
  return (globalThis.localStorage = storage);
}

test("a stored list has a version, and survives damage", () => {
  const storage = browserStoring("{not json");
  const list = storedList("numbers", 1, Number.isInteger);
  assert.deepEqual(list.read(), []);
  assert.ok(list.write([1, "two", 3]));
  assert.deepEqual(JSON.parse(storage.text), { version: 1, items: [1, "two", 3] });
  assert.deepEqual(list.read(), [1, 3]);
});

test("a newer release's list is left alone, and a full store loses nothing while the page lasts", () => {
  const newer = browserStoring('{"version":2,"items":[7]}');
  const list = storedList("numbers", 1, Number.isInteger);
  assert.deepEqual(
    [list.read(), list.write([1]), list.read(), newer.text],
    [[], false, [1], '{"version":2,"items":[7]}'],
  );
  browserStoring(null).setItem = () => assert.fail("The quota is used up.");
  assert.deepEqual([list.write([2]), list.read()], [false, [2]]);
});
