/** An exported picture that is dropped on the page opens its view. */
import { byId } from "../core/dom.js";
import { loadExporter } from "./actions.js";

export function startDrop() {
  const sign = byId("drop-sign");
  /** @param {DragEvent} event */
  const carriesFiles = (event) => event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    sign.hidden = false;
  });
  addEventListener("dragleave", ({ relatedTarget }) => (sign.hidden ||= relatedTarget === null));
  addEventListener("drop", async (event) => {
    sign.hidden = true;
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    await (await loadExporter()).openPicture(file);
  });
}
