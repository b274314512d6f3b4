/**
 * A value that tells its watchers when it changes.
 * @template Value
 */
export class Observable {
  #value;
  /** @type {Set<(value: Value) => void>} */
  #watchers = new Set();

  /** @param {Value} value */
  constructor(value) {
    this.#value = value;
  }

  get value() {
    return this.#value;
  }

  set value(value) {
    if (value === this.#value) return;
    this.#value = value;
    for (const watcher of [...this.#watchers]) watcher(this.#value);
  }

  /**
   * Calls the watcher now and after each change.
   * @param {(value: Value) => void} watcher
   * @returns {() => void} stops watching
   */
  watch(watcher) {
    this.#watchers.add(watcher);
    watcher(this.#value);
    return () => this.#watchers.delete(watcher);
  }

  /**
   * Resolves as soon as the value passes the test.
   * @param {(value: Value) => boolean} test
   * @returns {Promise<void>}
   */
  until(test) {
    return new Promise((resolve) => {
      /** @param {Value} value */
      const watcher = (value) => {
        if (!test(value)) return;
        this.#watchers.delete(watcher);
        resolve();
      };
      this.watch(watcher);
    });
  }
}
