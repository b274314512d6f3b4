import { iconButton } from "./controls.js";
import { el, uniqueId } from "./dom.js";

/**
 * A modal dialog, closed until its `showModal` is called. Escape or a click outside closes it.
 * @param {string} title
 * @param {import("./dom.js").Child[]} children
 */
export function createDialog(title, ...children) {
  const heading = el("h2", { id: uniqueId() }, title);
  const close = iconButton("close", "Close", () => dialog.close());
  const head = el("div", { class: "dialog-head" }, heading, close);
  const body = el("div", { class: "dialog-body", tabindex: 0 }, ...children);
  const dialog = el("dialog", { class: "floating", "aria-labelledby": heading.id }, head, body);
  dialog.addEventListener("mousedown", ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  return dialog;
}
