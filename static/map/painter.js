/** Paints tiles on the map's one canvas, over what is left of the picture before. */
import { el, prefersStillness } from "../core/dom.js";
import { offsetOf, rounded } from "../model/geometry.js";
import { REACH } from "./tile-plan.js";

/**
 * @import {Rectangle} from "../model/tiling.js"
 * @import {Place, Size} from "../model/view.js"
 * @import {Tile} from "./tile-cache.js"
 * @import {TilePlan} from "./tile-plan.js"
 */

const FADE_MILLISECONDS = 140;
const GROUND = "#101014";

/** @param {HTMLCanvasElement} canvas */
function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d", { alpha: false }));
}

export class Painter {
  canvas = el("canvas", { width: 1, height: 1 });
  #context = contextOf(this.canvas);

  /** The last picture of other settings or of a distant place, and where it was. */
  #backdrop = el("canvas");
  /** @type {Place | null} */
  #backdropPlace = null;

  /** A few pixels of a recent picture. Stretched, they fill whatever nothing else covers. */
  #wash = el("canvas", { width: 12, height: 8 });

  constructor() {
    for (const context of [this.#context, contextOf(this.#wash)]) {
      context.fillStyle = GROUND;
      context.fillRect(0, 0, context.canvas.width, context.canvas.height);
    }
  }

  /**
   * Keeps what is on the canvas, to show at that place until new tiles cover it.
   * @param {Place} place
   */
  hold(place) {
    Object.assign(this.#backdrop, { width: this.canvas.width, height: this.canvas.height });
    contextOf(this.#backdrop).drawImage(this.canvas, 0, 0);
    this.#backdropPlace = rounded(place);
  }

  /**
   * Where the backdrop goes, or null if none of it would be of use.
   * @param {Place} from
   * @param {Place} to
   * @param {Size} size of the backdrop
   * @returns {Rectangle | null}
   */
  #placing(from, to, size) {
    if (Math.abs(to.zoom - from.zoom) > REACH) return null;
    const [width, height] = [size.width, size.height].map((side) => side * 2 ** (to.zoom - from.zoom));
    const { x, y } = offsetOf(rounded(to), from);
    const left = Math.round((this.canvas.width - width) / 2 + x * devicePixelRatio);
    const top = Math.round((this.canvas.height - height) / 2 + y * devicePixelRatio);
    const seen = left < this.canvas.width && top < this.canvas.height && left + width > 0 && top + height > 0;
    return seen ? [left, top, width, height] : null;
  }

  /**
   * Whether any of a picture of one place can be reused at the other.
   * @param {Place} from
   * @param {Place} to
   */
  overlaps(from, to) {
    return this.#placing(from, to, this.canvas) !== null;
  }

  /**
   * @param {Place} place
   * @param {TilePlan} plan
   * @param {Size} size in device pixels
   * @param {boolean} fade whether new tiles fade in
   * @returns {{drawn: Tile[], fading: boolean}}
   */
  paint(place, plan, size, fade) {
    const { canvas } = this;
    const context = this.#context;
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const now = fade && !prefersStillness() ? performance.now() : Infinity;
    /** @param {Tile} tile */
    const opacity = ({ arrived }) => Math.min(1, (now - arrived) / FADE_MILLISECONDS);
    const faint = plan.ready.filter((tile) => opacity(tile) < 1);
    const gaps = [...plan.missing, ...faint];
    const standIns = plan.standIns(gaps);

    /** @param {Tile} tile */
    const draw = (tile) => context.drawImage(tile.bitmap, ...plan.layout(tile.z).rectangle(tile));
    // The ground shows only beyond the edge of the plane.
    context.fillStyle = GROUND;
    context.fillRect(0, 0, size.width, size.height);
    if (gaps.length > 0) {
      context.save();
      context.beginPath();
      for (const gap of gaps) context.rect(...plan.layout(gap.z).rectangle(gap));
      context.clip();
      context.drawImage(this.#wash, 0, 0, size.width, size.height);
      const backdrop = this.#backdropPlace && this.#placing(this.#backdropPlace, place, this.#backdrop);
      if (backdrop) context.drawImage(this.#backdrop, ...backdrop);
      standIns.forEach(draw);
      context.restore();
    }
    for (const tile of plan.ready) {
      context.globalAlpha = opacity(tile);
      draw(tile);
    }
    context.globalAlpha = 1;
    return { drawn: [...standIns, ...plan.ready], fading: faint.length > 0 };
  }

  /** Call it when the picture is whole and at rest. */
  settle() {
    this.#backdropPlace = null;
    const context = contextOf(this.#wash);
    context.imageSmoothingQuality = "medium";
    context.drawImage(this.canvas, 0, 0, this.#wash.width, this.#wash.height);
  }
}
