/** The controls that every panel is made of. Their looks are in styles/controls.css. */
import { BadValue } from "../model/text.js";
import { el, uniqueId } from "./dom.js";
import { icon } from "./icons.js";

/**
 * @import {Attributes, Child} from "./dom.js"
 * @import {IconName} from "./icons.js"
 */

/**
 * @param {string} label
 * @param {(event: MouseEvent) => unknown} onclick
 * @param {{icon?: IconName, primary?: boolean, title?: string}} [options]
 */
export function button(label, onclick, { icon: name, primary = false, title } = {}) {
  const attributes = { type: "button", class: primary ? "button primary" : "button", title, onclick };
  return el("button", attributes, name && icon(name), el("span", {}, label));
}

/**
 * @param {IconName} name
 * @param {string} label read out, and shown as a tip
 * @param {(event: MouseEvent) => unknown} onclick
 */
export function iconButton(name, label, onclick) {
  return el("button", { type: "button", class: "icon-button", "aria-label": label, title: label, onclick }, icon(name));
}

/**
 * @param {string} title
 * @param {Child[]} children
 */
export function section(title, ...children) {
  return el("section", { class: "section" }, el("h2", {}, title), ...children);
}

/** @param {Child[]} children */
export function row(...children) {
  return el("div", { class: "row" }, ...children);
}

/** @param {Child[]} children */
export function hint(...children) {
  return el("p", { class: "hint" }, ...children);
}

/**
 * A labelled text field. `apply` gets the text on Enter or on leaving; a `BadValue` that it throws is shown below.
 * @param {object} options
 * @param {string} options.label
 * @param {(text: string) => void} options.apply
 * @param {string} [options.help]
 * @param {(text: string) => unknown} [options.check] runs on each keystroke, and may throw as well
 * @param {boolean} [options.multiline]
 * @param {Attributes} [options.attributes] of the input
 */
export function textField({ label, apply, help, check = () => {}, multiline = false, attributes = {} }) {
  const id = uniqueId();
  const problem = el("p", { class: "problem", id: `${id}-problem`, "aria-live": "polite" });
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const described = { "aria-describedby": help ? `${id}-help ${problem.id}` : problem.id };
  const input = el(multiline ? "textarea" : "input", { id, class: "input", ...plain, ...described, ...attributes });

  /** @param {string} message */
  function complain(message) {
    problem.textContent = message;
    input.setAttribute("aria-invalid", String(message !== ""));
  }

  /** @param {(text: string) => unknown} action */
  function attempt(action) {
    try {
      action(input.value);
      complain("");
      return true;
    } catch (error) {
      if (!(error instanceof BadValue)) throw error;
      complain(error.message);
      return false;
    }
  }

  input.addEventListener("change", () => attempt(apply));
  // A mended mistake goes at once. If it went on leaving, the button being clicked would move from under the pointer.
  input.addEventListener("input", () => attempt(check));
  const explanation = help && el("p", { class: "hint", id: `${id}-help` }, help);
  return {
    element: el("div", { class: "field" }, el("label", { for: id }, label), input, problem, explanation),
    input,
    /** Applies the text now, and tells whether it was good. */
    submit: () => attempt(apply),
    /** @param {string} text */
    show(text) {
      input.value = text;
      complain("");
    },
  };
}

/**
 * A row of choices, of which one is on.
 * @template {string} Value
 * @param {string} label
 * @param {Record<Value, string>} choices each value's label; the first starts on
 * @param {(value: Value) => void} onChoose
 */
export function segmented(label, choices, onChoose) {
  const name = uniqueId();
  const values = /** @type {Value[]} */ (Object.keys(choices));
  const radios = values.map((value, index) =>
    el("input", { type: "radio", name, value, checked: index === 0, onchange: () => onChoose(value) }),
  );
  const options = radios.map((radio, index) => el("label", {}, radio, el("span", {}, choices[values[index]])));
  return {
    element: el("div", { class: "segmented", role: "radiogroup", "aria-label": label }, ...options),
    get value() {
      return values[radios.findIndex((radio) => radio.checked)];
    },
    set value(value) {
      for (const radio of radios) radio.checked = radio.value === value;
    },
  };
}
