/** This browser's render jobs. The server lists none, so their ids are kept here, and they outlast a reload. */
import { ApiError, request, requestJson } from "../core/api.js";
import { el } from "../core/dom.js";
import { dismiss, say } from "../core/messages.js";
import { Observable } from "../core/observable.js";
import { storedList } from "../core/storage.js";
import { pause } from "../core/tasks.js";

/**
 * @typedef {object} Job the server's answer, with our label
 * @property {string} id
 * @property {string} label
 * @property {"queued" | "running" | "done" | "failed" | "cancelled"} status
 * @property {number} progress
 * @property {number | null} [seconds_left]
 * @property {string | null} [result_url]
 * @property {string} [filename]
 * @property {string | null} [error]
 * @property {string | null} [expires_at]
 */

const POLL_MILLISECONDS = 600;
const NOT_FOUND = 404;

/** @type {ReturnType<typeof storedList<Job>>} */
const stored = storedList("exports", 1, (job) => /^[\w-]+$/.test(job?.id ?? "") && typeof job.label === "string");

/** The newest first. */
export const jobs = new Observable(/** @type {Job[]} */ ([]));

/** The ids being polled. */
const followed = new Set();

/** @param {Job} job */
export function isUnfinished({ status }) {
  return status === "queued" || status === "running";
}

function unexpired() {
  return stored.read().filter(({ expires_at }) => !(Date.parse(expires_at ?? "") < Date.now()));
}

/**
 * Starts from what is stored, since another tab may have changed it.
 * @param {(all: Job[]) => Job[]} change
 */
function update(change) {
  jobs.value = change(unexpired());
  stored.write(jobs.value);
}

/** @param {Job} job */
function forget({ id }) {
  dismiss(id);
  update((all) => all.filter((job) => job.id !== id));
}

/**
 * @param {Job} job
 * @param {Partial<Job>} news
 */
function note({ id }, news) {
  // A late answer about a running job must not undo its cancelling.
  update((all) => all.map((job) => (job.id === id && job.status !== "cancelled" ? { ...job, ...news } : job)));
  return jobs.value.find((job) => job.id === id);
}

/** @param {Job} job */
function announce({ id, label, status, error, result_url, filename }) {
  if (document.querySelector("dialog[open]")) return;
  if (status === "failed") say(error ?? label, { id, title: "The export failed", tone: "problem" });
  if (status !== "done") return;
  const run = () => el("a", { href: result_url, download: filename }).click();
  say(label, { id, title: "Your export is ready", action: { label: "Download", run } });
}

/** @param {Job} job */
async function follow(job) {
  if (followed.has(job.id)) return;
  followed.add(job.id);
  try {
    for (;;) {
      const now = note(job, await requestJson(`api/renders/${job.id}`));
      if (now && !isUnfinished(now) && isUnfinished(job)) announce(now);
      if (!now || !isUnfinished(now)) break;
      await pause(POLL_MILLISECONDS);
    }
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (error.status === NOT_FOUND) forget(job);
    else setTimeout(follow, 10 * POLL_MILLISECONDS, job);
  } finally {
    followed.delete(job.id);
  }
}

/**
 * @param {Record<string, string>} parameters
 * @param {string} label
 * @param {string} token
 * @param {import("../core/api.js").Options} [options]
 */
export async function orderJob(parameters, label, token, options) {
  const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
  const answer = await requestJson(
    "api/renders",
    {},
    { method: "POST", headers, body: JSON.stringify(parameters), ...options },
  );
  const job = { ...answer, label };
  update((all) => [job, ...all]);
  follow(job);
}

/**
 * Cancels an unfinished job. A finished one is deleted, on the server and here.
 * @param {Job} job
 */
export async function endJob(job) {
  try {
    await request(`api/renders/${job.id}`, { method: "DELETE" });
  } catch (error) {
    if (!(error instanceof ApiError && error.status === NOT_FOUND)) throw error;
  }
  if (isUnfinished(job)) note(job, { status: "cancelled" });
  else forget(job);
}

/** Asks again about finished jobs too, whose files may have gone. */
export function checkJobs() {
  jobs.value.forEach(follow);
}

export function resumeJobs() {
  const load = () => {
    jobs.value = unexpired();
    jobs.value.filter(isUnfinished).forEach(follow);
  };
  stored.onChange(load);
  load();
}
