/** Fetches the tiles that are wished for, a few at a time, and abandons those that no longer are. */
import { request } from "../core/api.js";
import { isAbort } from "../core/tasks.js";
import { remember } from "./tile-cache.js";

/** @import {Wish} from "./tile-cache.js" */

const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));

/** HTTP/1.1 gives a page six connections, and one stays free for the readout and the panels. */
const MOST_IN_FLIGHT = /^h[23]/.test(navigation?.nextHopProtocol ?? "") ? 12 : 5;

export class TileLoader {
  /** @type {Wish[]} */
  #queue = [];
  /** @type {Map<string, AbortController>} */
  #inFlight = new Map();
  #onArrival;
  #onFailure;

  /** Milliseconds between arrivals of late, whatever the cause: the work, the network or other visitors. */
  pace = 0;

  /**
   * @param {() => void} onArrival
   * @param {(error: Error) => void} onFailure
   */
  constructor(onArrival, onFailure) {
    this.#onArrival = onArrival;
    this.#onFailure = onFailure;
  }

  /** @param {Wish[]} wishes the most urgent first */
  want(wishes) {
    const byUrl = new Map(wishes.map((wish) => [wish.url, wish]));
    for (const [url, controller] of this.#inFlight) {
      if (byUrl.delete(url)) continue;
      controller.abort();
      this.#inFlight.delete(url);
    }
    this.#queue = [...byUrl.values()];
    this.#fill();
  }

  #fill() {
    for (const wish of this.#queue.splice(0, MOST_IN_FLIGHT - this.#inFlight.size)) this.#load(wish);
  }

  /** @param {Wish} wish */
  async #load(wish) {
    const controller = new AbortController();
    const { signal } = controller;
    const started = performance.now();
    this.#inFlight.set(wish.url, controller);
    try {
      const bitmap = await createImageBitmap(await request(wish.url, { signal }));
      if (signal.aborted) return bitmap.close();
      const arrived = performance.now();
      this.pace += ((arrived - started) / this.#inFlight.size - this.pace) / 4;
      remember({ ...wish, bitmap, arrived });
      this.#onArrival();
    } catch (error) {
      if (signal.aborted || isAbort(error)) return;
      this.#queue = [];
      this.#onFailure(/** @type {Error} */ (error));
    }
    this.#inFlight.delete(wish.url);
    this.#fill();
  }
}
