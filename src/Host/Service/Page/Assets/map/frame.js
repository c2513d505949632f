// From a farm's places to the map's own plane, and to true metres.

/** @typedef {[number, number]} Place Longitude and latitude if the farm is on the map, and otherwise metres east and north. */
/** @typedef {{ x: number, y: number }} Point On the map's plane, with y downward. */

// WGS 84
const RADIUS_M = 6378137, ECCENTRICITY_SQUARED = 0.00669437999014;

export const RADIAN = Math.PI / 180;

/** The side of the web Mercator square, in the units of the map's plane. */
export const WORLD = 2 * Math.PI * RADIUS_M;

/** @param {number} degrees */
const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);

/** @param {number} latitudeDeg */
const mercator = (latitudeDeg) => RADIUS_M * Math.asinh(Math.tan(latitudeDeg * RADIAN));

/** On the map the plane is web Mercator, as tiles are. SVG keeps only seven digits, so its origin is a place nearby. */
export class Frame {
  /** @type {WeakMap<Place[][], Point[][]>} A file may have thousands of fields, and each move of the map asks for them all. */
  #known = new WeakMap();

  /**
   * @param {boolean} isOnMap
   * @param {Place} origin
   */
  constructor(isOnMap, origin) {
    this.isOnMap = isOnMap;
    this.origin = origin;
  }

  /**
   * @param {Place} place
   * @returns {Point}
   */
  toPoint([east, north]) {
    const [originEast, originNorth] = this.origin;
    return this.isOnMap ? { x: RADIUS_M * RADIAN * wrapped(east - originEast), y: mercator(originNorth) - mercator(north) }
      : { x: east - originEast, y: originNorth - north };
  }

  /** @param {Place[][]} paths */
  toPoints(paths) {
    const points = this.#known.get(paths) ?? paths.map((path) => path.map((place) => this.toPoint(place)));
    this.#known.set(paths, points);
    return points;
  }

  /**
   * @param {Point} point
   * @returns {Place} To about a centimetre or better.
   */
  toPlace({ x, y }) {
    const [originEast, originNorth] = this.origin;
    if (!this.isOnMap) return [+(originEast + x).toFixed(2), +(originNorth - y).toFixed(2)];
    const latitudeDeg = Math.atan(Math.sinh((mercator(originNorth) - y) / RADIUS_M)) / RADIAN;
    return [+wrapped(originEast + x / RADIUS_M / RADIAN).toFixed(8), +Math.max(-85, Math.min(85, latitudeDeg)).toFixed(8)];
  }

  /**
   * Metres east and north from one place to another nearby, by the ellipsoid's two radii between them.
   * @param {Place} from
   * @param {Place} to
   * @returns {[number, number]}
   */
  offsetM(from, to) {
    if (!this.isOnMap) return [to[0] - from[0], to[1] - from[1]];
    const latitude = (from[1] + to[1]) / 2 * RADIAN, w = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
    return [wrapped(to[0] - from[0]) * RADIAN * RADIUS_M / Math.sqrt(w) * Math.cos(latitude),
      (to[1] - from[1]) * RADIAN * RADIUS_M * (1 - ECCENTRICITY_SQUARED) / w ** 1.5];
  }

  /**
   * @param {Place} from
   * @param {Place} to
   */
  distanceM(from, to) {
    return Math.hypot(...this.offsetM(from, to));
  }

  /**
   * Clockwise from north.
   * @param {Place} from
   * @param {Place} to
   */
  bearingDeg(from, to) {
    return Math.atan2(...this.offsetM(from, to)) / RADIAN;
  }

  /** @param {Point} point */
  metresPerUnit(point) {
    return this.isOnMap ? Math.cos(this.toPlace(point)[1] * RADIAN) : 1;
  }
}
