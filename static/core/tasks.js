/** Asynchronous work that a newer wish makes pointless. */

/** @param {unknown} error */
export function isAbort(error) {
  return error instanceof DOMException && error.name === "AbortError";
}

/** @param {unknown} error */
export function ignoreAbort(error) {
  if (!isAbort(error)) throw error;
}

/**
 * @param {number} milliseconds
 * @param {AbortSignal} [signal]
 * @returns {Promise<void>}
 */
export function pause(milliseconds, signal) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    setTimeout(resolve, milliseconds);
    signal?.addEventListener("abort", () => reject(signal.reason), { once: true });
  });
}

/**
 * Each `run` aborts the one before it.
 * @template {unknown[]} Arguments
 * @param {(signal: AbortSignal, ...rest: Arguments) => Promise<void>} task
 */
export function latestOnly(task) {
  let controller = new AbortController();
  return {
    /** @param {Arguments} rest */
    run(...rest) {
      controller.abort();
      controller = new AbortController();
      return task(controller.signal, ...rest).catch(ignoreAbort);
    },
    cancel: () => controller.abort(),
  };
}

/**
 * Runs the task one at a time, and of the calls made meanwhile only the last. So it keeps up with a drag.
 * @template {unknown[]} Arguments
 * @param {(...rest: Arguments) => Promise<void>} task
 * @returns {(...rest: Arguments) => Promise<void>}
 */
export function oneAtATime(task) {
  /** @type {Arguments | null} */
  let waiting = null;
  let running = false;
  return async (...rest) => {
    waiting = rest;
    if (running) return;
    running = true;
    try {
      while (waiting) {
        const next = waiting;
        waiting = null;
        await task(...next);
      }
    } finally {
      running = false;
    }
  };
}
