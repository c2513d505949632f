// Map tiles. Asking for one tells its provider where the farm is, so none is asked for until the user says so.
import { one } from '../dom.js';
import { post } from '../server.js';
import { WORLD } from './frame.js';
import { svg } from './svg.js';

/** @import { Frame } from './frame.js' */
/** @import { View } from './paint.js' */

const TILE_PX = 256, DEEPEST_LEVEL = 19;

export class Tiles {
  layer = svg('g', { class: 'tiles' });

  /** @type {HTMLInputElement} */
  #box = one('#map-tiles');

  /** @type {{ template: string, origin: string, credit: string } | null} */
  #source = null;

  /** @type {Map<string, SVGElement>} By level, column and row. */
  #images = new Map();

  /** @type {Set<string>} */
  #wanted = new Set();

  #hasFailed = false;
  #isPlain = false;

  /** @param {() => void} onToggle */
  constructor(onToggle) {
    this.#box.onchange = onToggle;
    // Where the service cannot say, the map does without.
    post('farm/tiles', {}).catch(() => null).then((source) => {
      this.#source = source;
      one('#map-tiles-part').hidden = !source;
      one('#map-credit').textContent = source?.credit;
      this.#explain();
    });
  }

  get isOn() {
    return this.#box.checked;
  }

  turnOff() {
    this.#box.checked = false;
  }

  /**
   * @param {Frame} frame
   * @param {View} view
   */
  show(frame, view) {
    this.#isPlain = !frame.isOnMap;
    this.#wanted = new Set();
    if (this.isOn && frame.isOnMap) this.#cover(frame, view);
    this.#dropOld();
    one('#map-credit').hidden = this.#wanted.size === 0;
    this.#explain();
  }

  /**
   * @param {Frame} frame
   * @param {View} view
   */
  #cover(frame, view) {
    const level = Math.max(0, Math.min(DEEPEST_LEVEL, Math.round(Math.log2(WORLD / TILE_PX / view.unitsPerPixel)))), count = 2 ** level;
    const size = WORLD / count, left = -WORLD * (frame.origin[0] / 360 + 0.5), top = frame.toPoint([0, 0]).y - WORLD / 2;
    /** @type {(middle: number, span: number, start: number) => number[]} */
    const indices = (middle, span, start) => {
      const [first, last] = [-1, 1].map((side) => Math.floor((middle + side * span / 2 - start) / size));
      return Array.from({ length: last - first + 1 }, (_, index) => first + index);
    };
    for (const row of indices(view.y, view.height, top).filter((each) => each >= 0 && each < count)) {
      for (const column of indices(view.x, view.width, left)) {
        const key = `${level}/${column}/${row}`;
        this.#wanted.add(key);
        if (!this.#images.has(key)) this.#images.set(key, this.#fetch(level, (column % count + count) % count, row));
      }
    }
    for (const [key, image] of this.#images) {
      const [own, column, row] = key.split('/').map(Number), side = WORLD / 2 ** own;
      image.setAttribute('transform', `translate(${left + column * side} ${top + row * side}) scale(${side / TILE_PX})`);
    }
  }

  /** @type {(z: number, x: number, y: number) => SVGElement} */
  #fetch(z, x, y) {
    const href = this.#source?.template.replaceAll('{z}', `${z}`).replaceAll('{x}', `${x}`).replaceAll('{y}', `${y}`) ?? '';
    // A little overlap hides the seams.
    const image = svg('image', { href, width: TILE_PX + 0.5, height: TILE_PX + 0.5, class: 'loading' });
    image.onload = image.onerror = (event) => {
      this.#hasFailed = /** @type {Event} */ (event).type === 'error';
      image.setAttribute('class', this.#hasFailed ? 'failed' : '');
      this.#dropOld();
      this.#explain();
    };
    return this.layer.appendChild(image);
  }

  // Those of the last zoom stay until the new ones have come.
  #dropOld() {
    const isWaiting = [...this.#wanted].some((key) => this.#images.get(key)?.matches('.loading'));
    for (const [key, image] of this.#images) {
      if (this.#wanted.has(key) || (isWaiting && !image.matches('.loading'))) continue;
      image.remove();
      this.#images.delete(key);
    }
  }

  #explain() {
    const host = this.#source && new URL(this.#source.origin).host, note = one('#map-tiles-note');
    const words = !this.isOn ? `They are off, since your browser would fetch them from ${host}, which would learn where the farm is.`
      : this.#isPlain ? 'This farm is in plain metres, with no place on the map, so no tiles are fetched.'
        : this.#hasFailed ? `${host} gave no tile. Zoom out, or carry on without.` : `Your browser fetches them from ${host}.`;
    if (note.textContent !== words) note.textContent = words;
  }
}
