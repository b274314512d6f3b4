/** What the browser keeps between visits: JSON of the form {version, items}, under "lyapunov-atlas:<name>". */

/**
 * A stored list. Where the browser allows no storage, it lasts as long as the page.
 * @template Item
 * @param {string} name
 * @param {number} version
 * @param {(item: any) => boolean} isItem anything else found in the list is left out
 */
export function storedList(name, version, isItem) {
  const key = `lyapunov-atlas:${name}`;
  /** @type {Item[] | null} */
  let unsaved = null;

  function stored() {
    try {
      return JSON.parse(localStorage.getItem(key) ?? "null");
    } catch {
      return null;
    }
  }

  return {
    /** @returns {Item[]} */
    read() {
      const found = stored();
      return unsaved ?? (found?.version === version && Array.isArray(found.items) ? found.items.filter(isItem) : []);
    },
    /**
     * Tells whether the items will outlast the page. A newer release's list is never overwritten.
     * @param {Item[]} items
     */
    write(items) {
      unsaved = items;
      if (stored()?.version > version) return false;
      try {
        localStorage.setItem(key, JSON.stringify({ version, items }));
      } catch {
        return false;
      }
      unsaved = null;
      return true;
    },
    /** @param {() => void} listener called when another tab changes the list */
    onChange(listener) {
      addEventListener("storage", (event) => event.key === key && listener());
    },
  };
}
