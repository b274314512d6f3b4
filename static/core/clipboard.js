import { el } from "./dom.js";
import { say } from "./messages.js";

/**
 * The only way on a page served over plain HTTP, where browsers withhold `navigator.clipboard`.
 * @param {string} text
 */
function copyBySelection(text) {
  const focused = document.activeElement;
  const holder = el("textarea", { class: "visually-hidden", readonly: true }, text);
  (document.querySelector("dialog[open]") ?? document.body).append(holder);
  holder.select();
  const copied = document.execCommand("copy");
  holder.remove();
  if (focused instanceof HTMLElement) focused.focus();
  return copied;
}

/**
 * Copies the text and says so.
 * @param {string} text
 * @param {string} what for example "Link"
 */
export async function copyText(text, what) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    const title = "The browser refused to copy. Select it here:";
    if (!copyBySelection(text)) return say(text, { id: "copy", title, tone: "problem" });
  }
  say(`${what} copied.`, { id: "copy" });
}
