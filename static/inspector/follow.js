/** Keeping a part of the panel up to date with a dragged marker. */
import { ApiError, requestJson, urlOf } from "../core/api.js";
import { ignoreAbort, oneAtATime } from "../core/tasks.js";

/**
 * Asks one question at a time, so that answers keep coming during a drag, and always ends with the latest.
 * @template {import("../model/link.js").Query} Question
 * @param {string} path
 * @param {HTMLElement} element is marked busy meanwhile
 * @param {(answer: any, question: Question) => unknown} show
 * @param {(message: string) => void} fail
 */
export function follower(path, element, show, fail) {
  let controller = new AbortController();
  let wanted = "";

  const ask = oneAtATime(async (/** @type {Question} */ question, /** @type {AbortSignal} */ signal) => {
    try {
      await show(await requestJson(path, question, { signal }), question);
    } catch (error) {
      if (error instanceof ApiError) fail(error.message);
      else return ignoreAbort(error);
    }
    if (wanted === urlOf(path, question)) element.ariaBusy = "false";
  });

  return {
    /** @param {Question} question */
    ask(question) {
      if (wanted === urlOf(path, question)) return;
      wanted = urlOf(path, question);
      element.ariaBusy = "true";
      ask(question, controller.signal);
    },
    /** Drops the question under way, whose answer is of no use any more. */
    cancel() {
      if (element.ariaBusy !== "true") return;
      controller.abort();
      controller = new AbortController();
      wanted = "";
      element.ariaBusy = "false";
    },
  };
}
