// The user's own picture behind the map, placed by its world file. Only that file goes to the service.
import { inline } from '../files.js';
import { post } from '../server.js';
import { distance, nearest } from './geometry.js';
import { svg } from './svg.js';

/** @import { Frame, Place, Point } from './frame.js' */

/**
 * @typedef {object} Backdrop
 * @property {string} name
 * @property {string} url The picture itself, as a data URL.
 * @property {boolean} isOnMap
 * @property {Place[][]} mesh Evenly spaced places, in rows from its top left corner.
 * @property {string | null} warning
 */

export const PICTURE_FILES = '.png,.jpg,.jpeg,.webp,.pgw,.pngw,.jgw,.jpgw,.jpw,.wld,.tfw,.prj';

const PICTURE = /\.(png|jpe?g|webp)$/i, WORLD_FILE = /\.(pgw|pngw|jgw|jpgw|jpw|wld|tfw)$/i, MOST_MEGABYTES = 40, SIDE = 1000;

/**
 * Throws an error that says what to do, if the files are not a picture that can be placed.
 * @param {File[]} files
 * @param {string | undefined} coordinates The farm's map grid, for a picture that names none.
 * @returns {Promise<Backdrop>}
 */
export async function readPicture(files, coordinates) {
  const [picture, world, prj] = [PICTURE, WORLD_FILE, /\.prj$/i].map((kind) => files.find(({ name }) => kind.test(name)));
  if (!picture) throw new Error('Choose a PNG, JPEG or WebP picture. Export a GeoTIFF as one of those, with its world file.');
  if (!world) throw new Error(`Choose ${picture.name} together with its world file (.pgw, .jgw or .wld), which says where it lies.`);
  if (picture.size > MOST_MEGABYTES * 2 ** 20) throw new Error(`${picture.name} is over ${MOST_MEGABYTES} MB. Cut it down to the farm.`);
  const bitmap = await createImageBitmap(picture).catch(() => { throw new Error(`${picture.name} cannot be shown. Export it again.`); });
  const size = { widthPx: bitmap.width, heightPx: bitmap.height };
  bitmap.close();
  const place = await post('farm/picture', { ...size, world: await inline(prj ? [world, prj] : [world]), site: { coordinates } });
  const url = await new Promise((resolve) => Object.assign(new FileReader(),
    { onload: (/** @type {any} */ { target }) => resolve(target.result) }).readAsDataURL(picture));
  return { name: picture.name, url, ...place };
}

export class Picture {
  layer = svg('g', { class: 'picture' });

  /** @type {Backdrop | undefined} */
  #shown;

  /**
   * @param {Backdrop | undefined} backdrop
   * @param {Frame} frame
   * @param {Point} centre The picture is truest here.
   */
  show(backdrop, frame, centre) {
    // A project's file may come from anyone, and its picture must not be an address.
    if (backdrop?.isOnMap !== frame.isOnMap || !backdrop.url.startsWith('data:image/')) backdrop = undefined;
    if (backdrop !== this.#shown) {
      const image = backdrop && svg('image', { href: backdrop.url, width: SIDE, height: SIDE, preserveAspectRatio: 'none' });
      this.layer.replaceChildren(image ?? '');
    }
    this.#shown = backdrop;
    if (!backdrop) return;
    const mesh = backdrop.mesh.map((row) => row.map((place) => frame.toPoint(place))), cells = mesh.length - 1, step = SIDE / cells;
    const corners = mesh.slice(0, -1).flatMap((points, row) => points.slice(0, -1).map((at, column) => ({ at, row, column })));
    const { at, row, column } = nearest(corners, (corner) => distance(corner.at, centre)) ?? corners[0];
    const [across, down] = [mesh[row][column + 1], mesh[row + 1][column]].map(({ x, y }) => `${(x - at.x) / step} ${(y - at.y) / step}`);
    this.layer.setAttribute('transform', `matrix(${across} ${down} ${at.x} ${at.y}) translate(${-column * step} ${-row * step})`);
  }
}
