/** Requests to the server. They wait out an outage or a busy spell, so callers see only an answer or a refusal. */
import { formatQuery } from "../model/link.js";
import { reconnection } from "./connection.js";
import { dismiss, say } from "./messages.js";
import { isAbort, pause } from "./tasks.js";

/**
 * @import {Query} from "../model/link.js"
 * @typedef {RequestInit & {signal?: AbortSignal, onWait?: (why: string) => void}} Options
 */

const BUSY = [429, 503];
const NO_SERVER_BEHIND_PROXY = [502, 504];
const MOST_DROPS = 4;

/** The server's refusal, in its own words. */
export class ApiError extends Error {
  /**
   * @param {number} status 0 when there was no answer
   * @param {{detail?: unknown, parameter?: string}} body
   */
  constructor(status, { detail, parameter }) {
    super(typeof detail === "string" ? detail : `The server answered with error ${status}.`);
    this.status = status;
    this.parameter = parameter;
  }
}

/** Until when each kind of request is unwelcome. A full job queue is no reason to hold back tiles. */
const quietUntil = new Map();

/**
 * @param {string} path relative to the page
 * @param {Query} [query]
 */
export function urlOf(path, query = {}) {
  const search = formatQuery(query);
  return search ? `${path}?${search}` : path;
}

/**
 * Retry-After is a number of seconds or a date.
 * @param {Response} response
 */
function patienceAskedBy(response) {
  const header = response.headers.get("Retry-After") ?? "";
  return Math.max(Number(header) * 1000 || Date.parse(header) - Date.now() || 0, 1000);
}

/**
 * The answer with its whole body, or null when the connection failed at any point.
 * @param {string} url
 * @param {Options} options
 */
async function exchange(url, options) {
  try {
    const response = await fetch(url, options);
    return NO_SERVER_BEHIND_PROXY.includes(response.status) ? null : { response, body: await response.blob() };
  } catch (error) {
    if (isAbort(error)) throw error;
    return null;
  }
}

/** @param {Blob} body */
async function readError(body) {
  try {
    return JSON.parse(await body.text()) ?? {};
  } catch {
    return {};
  }
}

/**
 * The body of a good answer. Rejects with an `ApiError`, or with an AbortError once the signal aborts.
 * @param {string} url
 * @param {Options} [options]
 * @returns {Promise<Blob>}
 */
export async function request(url, options = {}) {
  const { signal, method = "GET" } = options;
  const kind = `${method} ${/^(api\/)?\w*/.exec(url)?.[0]}`;
  const { onWait = (why) => say(why, { id: kind }) } = options;
  for (let drops = 0; ;) {
    while (quietUntil.get(kind) > Date.now()) await pause(quietUntil.get(kind) - Date.now(), signal);
    if (quietUntil.delete(kind)) dismiss(kind);
    const answer = await exchange(url, options);
    if (!answer) {
      const recovered = reconnection();
      // A POST may have been accepted before the line went dead, so it is not sent twice.
      if (method === "POST" || ++drops > MOST_DROPS) throw new ApiError(0, { detail: "The server gave no answer." });
      await recovered;
    } else if (answer.response.ok) {
      signal?.throwIfAborted();
      return answer.body;
    } else {
      const refusal = new ApiError(answer.response.status, await readError(answer.body));
      if (!BUSY.includes(refusal.status)) throw refusal;
      const patience = patienceAskedBy(answer.response);
      quietUntil.set(kind, Math.max(quietUntil.get(kind) ?? 0, Date.now() + patience));
      onWait(`${refusal.message} The page tries again in ${Math.ceil(patience / 1000)} s.`);
    }
  }
}

/**
 * @param {string} path
 * @param {Query} [query]
 * @param {Options} [options]
 * @returns {Promise<any>}
 */
export async function requestJson(path, query = {}, options = {}) {
  const text = await (await request(urlOf(path, query), options)).text();
  options.signal?.throwIfAborted();
  return JSON.parse(text);
}
