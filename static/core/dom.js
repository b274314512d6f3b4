/** Building elements. Text given here always stays text. */

/**
 * @typedef {Node | string | null | undefined | false} Child
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes
 */

let lastId = 0;

/**
 * `el("button", {class: "button", onclick: save, disabled: true}, "Save")`
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes] a function is a listener; false, null and undefined are left out
 * @param {Child[]} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value === true) element.setAttribute(name, "");
    else if (value || value === 0 || value === "") element.setAttribute(name, String(value));
  }
  element.append(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
  return element;
}

/**
 * An element of the page's template.
 * @param {string} id
 */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

export function uniqueId() {
  return `control-${++lastId}`;
}

export function prefersStillness() {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/**
 * Resolves when the style sheet or classic script has loaded.
 * @param {string} url relative to the page
 * @returns {Promise<void>}
 */
export function loadAsset(url) {
  const element = url.endsWith(".css") ? el("link", { rel: "stylesheet", href: url }) : el("script", { src: url });
  return new Promise((resolve, reject) => {
    element.addEventListener("load", () => resolve());
    element.addEventListener("error", () => reject(new Error(`${url} could not be loaded.`)));
    document.head.append(element);
  });
}

/**
 * Reports the pointer while it drags the element, by mouse, pen or finger.
 * @param {HTMLElement} element
 * @param {{start?: (event: PointerEvent) => void, move: (event: PointerEvent) => void, end?: () => void}} handlers
 */
export function onDrag(element, { start, move, end }) {
  element.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) return;
    const drag = new AbortController();
    const finish = () => {
      drag.abort();
      end?.();
    };
    element.setPointerCapture(down.pointerId);
    for (const type of ["pointerup", "pointercancel"]) element.addEventListener(type, finish, drag);
    element.addEventListener("pointermove", move, drag);
    start?.(down);
  });
}
