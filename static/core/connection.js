/** Noticing that the server has gone away, and that it is back. */
import { dismiss, say } from "./messages.js";
import { Observable } from "./observable.js";
import { pause } from "./tasks.js";

const FIRST_WAIT = 250;
const LONGEST_WAIT = 3000;

export const connected = new Observable(/** @type {boolean} */ (true));

/** @type {Promise<void> | null} */
let recovery = null;

async function answers() {
  const response = await fetch("healthz", { cache: "no-store" }).catch(() => null);
  return response?.ok ?? false;
}

async function recover() {
  // One dropped request is no outage, so the notice waits for a second opinion.
  for (let wait = FIRST_WAIT; !(await answers()); wait = Math.min(2 * wait, LONGEST_WAIT)) {
    if (connected.value) {
      const title = "The server cannot be reached";
      say("The map will carry on by itself when it is back.", { id: "connection", title, tone: "problem" });
    }
    connected.value = false;
    await pause(wait);
  }
  dismiss("connection");
  connected.value = true;
}

/** Call it after a request got no answer. It resolves when the server answers again. */
export function reconnection() {
  return (recovery ??= recover().finally(() => (recovery = null)));
}
