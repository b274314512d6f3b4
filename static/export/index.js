/** The Export dialog, ordering in the background, and opening an earlier export. */
import { ApiError } from "../core/api.js";
import { config } from "../core/config.js";
import { button, hint, textField } from "../core/controls.js";
import { createDialog } from "../core/dialog.js";
import { el } from "../core/dom.js";
import { icon } from "../core/icons.js";
import { dismiss, say } from "../core/messages.js";
import { openView } from "../core/navigation.js";
import { getView, mapSettled, mapSize } from "../core/store.js";
import { ignoreAbort } from "../core/tasks.js";
import { BadValue, tidy } from "../model/text.js";
import { choiceElements, prepareChoices, readChoices, refresh } from "./form.js";
import { jobSection } from "./job-list.js";
import { checkJobs, orderJob } from "./jobs.js";
import { SIDE_4K, labelOf, orderOf, scaledTo } from "./order.js";
import { Unreadable, readSettings } from "./settings.js";

const UNAUTHORISED = 401;

const token = textField({
  label: "Token",
  help: "This server renders exports only for those who have its token. It is not stored.",
  attributes: { type: "password" },
  apply(text) {
    if (!/^[ -~]+$/.test(tidy(text))) throw new BadValue("token", "enter the server's token, in ASCII characters.");
  },
});
token.element.hidden = !config.token_required;

const problem = el("p", { class: "problem", role: "alert" });
const submit = el("button", { type: "submit", class: "button primary" }, icon("download"), "Render");
const form = el("form", { class: "section", onsubmit: render }, ...choiceElements, token.element, problem, submit);
const chooser = el("input", { type: "file", accept: "image/*,video/mp4", hidden: true, onchange: openChosen });
const reopening = el(
  "div",
  { class: "section reopening" },
  hint("Exports remember their view. Drop one on the page to go back there."),
  button("Open a picture", () => chooser.click(), { icon: "upload" }),
  chooser,
);
const list = jobSection(complain);
const dialog = createDialog("Export", form, list, reopening);

/** Gives up an order that a busy server has put off. */
let ordering = new AbortController();
dialog.addEventListener("close", () => ordering.abort());
mapSettled.watch((settled) => settled && dialog.open && refresh());

/** @param {unknown} error */
function complain(error) {
  if (!(error instanceof ApiError)) return ignoreAbort(error);
  problem.textContent = error.message;
  if (error.status !== UNAUTHORISED) return;
  token.element.hidden = false;
  token.input.focus();
}

/**
 * @param {import("./order.js").Choices} choices
 * @param {import("../core/api.js").Options} [options]
 */
function order(choices, options) {
  const view = getView();
  return orderJob(orderOf(view, mapSize.value, choices), labelOf(view, choices), tidy(token.input.value), options);
}

function hasToken() {
  return token.element.hidden || token.submit();
}

/** @param {SubmitEvent} event */
async function render(event) {
  event.preventDefault();
  const choices = readChoices();
  if (!choices || !hasToken() || submit.ariaDisabled === "true") return;
  problem.textContent = "";
  submit.ariaDisabled = "true";
  ordering = new AbortController();
  try {
    await order(choices, { signal: ordering.signal, onWait: (words) => (problem.textContent = words) });
    problem.textContent = "";
    list.scrollIntoView({ block: "nearest" });
  } catch (error) {
    complain(error);
  } finally {
    submit.ariaDisabled = "false";
  }
}

export function openExport() {
  problem.textContent = "";
  prepareChoices();
  checkJobs();
  dialog.showModal();
}

export async function order4K() {
  if (!hasToken()) {
    openExport();
    return token.input.focus();
  }
  try {
    await order({ size: scaledTo(mapSize.value, SIDE_4K), format: "png" });
    say("A 4K picture of this view is on its way. Export shows its progress.", { id: "export" });
  } catch (error) {
    openExport();
    complain(error);
  }
}

/** @param {File} file */
export async function openPicture(file) {
  dialog.close();
  try {
    openView(await readSettings(file), { framed: true });
    dismiss("picture");
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    say(error.message, { id: "picture", title: `${file.name.slice(0, 80)} has no view to open`, tone: "problem" });
  }
}

async function openChosen() {
  const file = chooser.files?.[0];
  if (file) await openPicture(file);
  chooser.value = "";
}
