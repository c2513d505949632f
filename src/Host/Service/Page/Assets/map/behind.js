// What lies behind the land, and its controls: a picture, map tiles, or a grid.
import { one } from '../dom.js';
import { choose } from '../files.js';
import { gridOf, scaleWords, roundLength } from './paint.js';
import { Picture, PICTURE_FILES, readPicture } from './picture.js';
import { svg } from './svg.js';
import { Tiles } from './tiles.js';

/** @import { Frame, Place } from './frame.js' */
/** @import { LandMap } from './land-map.js' */
/** @import { View } from './paint.js' */

const PICTURE_HINT = 'A PNG or JPEG with its world file, and any .prj. It stays in your browser.';
const PLACE_HINT = 'Latitude, then longitude, to start a farm on the map.';

// A picture farther off than any part of one farm may be is of another place.
const FARTHEST_M = 20_000;

// No field is drawn with pixels larger than this.
const COARSEST_M = 50;

/**
 * Reads "38.402, -7.711" or "38.402 N 7.711 W".
 * @param {string} text
 * @returns {Place | undefined}
 */
function placeIn(text) {
  const [, latitude, south, longitude, west] =
    /^([-+]?\d+(?:\.\d+)?)°?\s*(?:N|(S))?[,;\s]+([-+]?\d+(?:\.\d+)?)°?\s*(?:E|(W))?$/i.exec(text.trim().replaceAll('−', '-')) ?? [];
  if (!(Math.abs(+latitude) <= 85 && Math.abs(+longitude) <= 180)) return undefined;
  return [west ? -Math.abs(+longitude) : +longitude, south ? -Math.abs(+latitude) : +latitude];
}

/**
 * @param {string} selector
 * @param {string} words
 * @param {boolean} isError
 */
const note = (selector, words, isError = false) =>
  Object.assign(one(selector), { textContent: words, className: isError ? 'note bad' : 'note' });

export class Behind {
  #picture = new Picture();
  #grid = svg('g');
  #tiles;

  /** @param {LandMap} map */
  constructor(map) {
    this.map = map;
    this.#tiles = new Tiles(() => this.#followTiles());
    this.layer = svg('g', {}, this.#grid, this.#tiles.layer, this.#picture.layer);
    one('#map-picture').onclick = async () =>
      this.#putPicture(await choose(PICTURE_FILES)).catch((problem) => note('#map-picture-note', problem.message, true));
    one('#map-no-picture').onclick = () => {
      this.#setBackdrop(undefined);
      one('#map-picture').focus();
    };
    one('#map-go').onclick = () => this.#go();
    one('#map-place').onkeydown = (/** @type {KeyboardEvent} */ { key }) => { if (key === 'Enter') this.#go(); };
  }

  /** For another farm. Leave to show tiles was given for the last one. */
  reset() {
    this.#tiles.turnOff();
    this.#describePicture();
    note('#map-place-note', PLACE_HINT);
  }

  /**
   * @param {Frame} frame
   * @param {View} view
   */
  show(frame, view) {
    const { metres, px } = roundLength(frame, view), scale = one('.land .scale');
    [scale.textContent, scale.style.width] = [scaleWords(metres), `${px}px`];
    this.#grid.replaceChildren(gridOf(frame, view));
    this.#tiles.show(frame, view);
    const { backdrop } = this.map.form;
    this.#picture.show(backdrop, frame, view);
    if (backdrop && backdrop.isOnMap !== frame.isOnMap && !this.map.isEmpty)
      note('#map-picture-note', `${backdrop.name} is not shown, since only one of it and the farm is on the map.`, true);
  }

  // A farm with nothing yet goes on the map with the tiles. Without them, a view of the whole world is of no use.
  #followTiles() {
    const { map } = this, isFree = map.isEmpty && !map.form.backdrop;
    if (isFree && this.#tiles.isOn && !map.isOnMap) map.goOnMap();
    else if (isFree && !this.#tiles.isOn && map.scene.unitsPerPixel > COARSEST_M) map.goOffMap();
    else map.paint();
  }

  /** @param {File[]} files */
  async #putPicture(files) {
    const { form, scene: { frame }, places } = this.map;
    const backdrop = await readPicture(files, form.value('site.coordinates'));
    if (!this.map.isEmpty && backdrop.isOnMap !== frame.isOnMap) {
      throw new Error(backdrop.isOnMap
        ? 'The picture is on the map, but this farm is in plain metres. Start a new farm, and draw it over the picture.'
        : 'The farm is on the map, but the picture names no coordinate system. Choose its .prj file along with it.');
    }
    if (places.length > 0 && backdrop.mesh.flat().every((place) => frame.distanceM(place, places[0]) > FARTHEST_M))
      throw new Error(`The picture lies more than ${FARTHEST_M / 1000} km from the farm. Check its world file and its .prj.`);
    this.#setBackdrop(backdrop);
  }

  /** @param {import('./picture.js').Backdrop | undefined} backdrop */
  #setBackdrop(backdrop) {
    this.map.form.backdrop = backdrop;
    this.#describePicture();
    this.map.form.onChange(['backdrop']);
    this.map.fit();
  }

  #describePicture() {
    const { backdrop } = this.map.form;
    one('#map-no-picture').hidden = !backdrop;
    note('#map-picture-note', backdrop ? [backdrop.name, backdrop.warning].filter(Boolean).join(': ') : PICTURE_HINT);
  }

  #go() {
    const place = placeIn(one('#map-place').value), isPlain = !this.map.isOnMap && !this.map.isEmpty;
    note('#map-place-note', !place ? 'Give the latitude and then the longitude in degrees, such as 38.402, -7.711.'
      : isPlain ? 'This farm is in plain metres. Start a new farm to draw one on the map.' : PLACE_HINT, !place || isPlain);
    if (place && !isPlain) this.map.goOnMap(place);
  }
}
