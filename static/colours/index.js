/** The Colours tab. */
import { gradientSection } from "./gradient-editor.js";
import { rangeSection } from "./range-editor.js";
import { paletteSection } from "./swatches.js";

/**
 * @param {HTMLElement} root
 * @param {import("../core/observable.js").Observable<boolean>} visible
 */
export function mount(root, visible) {
  root.append(paletteSection(), rangeSection(visible), gradientSection());
}
