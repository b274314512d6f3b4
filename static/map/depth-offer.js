/** Offers a deep view the steps and the range that it needs. */
import { ApiError } from "../core/api.js";
import { config } from "../core/config.js";
import { fetchHistogram } from "../core/histogram.js";
import { dismiss, say } from "../core/messages.js";
import { getView, setView, subscribe } from "../core/store.js";
import { rangeOf } from "../model/colouring.js";
import { needsTuning, tuningFor } from "../model/depth.js";
import { differs } from "../model/view.js";

/** After a "no", the offer comes again only this many times deeper. */
const DEEPER = 1.5;

let declinedAt = 0;

async function tuneForDepth() {
  const tuning = tuningFor(getView());
  const merge = Symbol("tuning");
  setView(tuning, { merge });
  const tuned = getView();
  try {
    // The narrow range suits swallows. On a broad stable slope it would leave everything dark.
    const { edges, counts, samples, range } = await fetchHistogram(tuned);
    const darkened = counts.reduce((sum, count, bin) => sum + (edges[bin + 1] < tuning.range[0] ? count : 0), 0);
    if (darkened > samples / 2 && !differs(getView(), tuned)) setView({ range }, { merge });
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
  }
}

function offer() {
  const view = getView();
  if (!needsTuning(view, rangeOf(view, config.palettes))) return dismiss("depth");
  if (view.zoom < declinedAt * DEEPER) return;
  say("Detail this deep needs more steps and a narrower colour range.", {
    id: "depth",
    action: { label: "Tune for depth", run: tuneForDepth },
    onClose: () => (declinedAt = getView().zoom),
  });
}

export function startDepthOffer() {
  subscribe((view, previous, { kind }) => kind === "moving" || offer());
  offer();
}
