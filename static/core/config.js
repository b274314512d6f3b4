/**
 * What the server wrote into the page.
 * @type {{version: string, token_required: boolean, palettes: import("../model/view.js").Palette[]}}
 */
export const config = JSON.parse(document.getElementById("config")?.textContent ?? "");
