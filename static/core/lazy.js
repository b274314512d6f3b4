/** Parts of the page that load when they are first wanted. */
import { request } from "./api.js";
import { loadAsset } from "./dom.js";

/**
 * The folder's index.js, once its style sheet has loaded too.
 * @param {string} folder under static/
 * @returns {Promise<any>}
 */
export async function loadPart(folder) {
  // A browser never retries a failed import, so first wait for the server as any request does.
  await request(`static/${folder}/index.js`);
  const [module] = await Promise.all([import(`../${folder}/index.js`), loadAsset(`static/${folder}/${folder}.css`)]);
  return module;
}
