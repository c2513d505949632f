// Plane geometry for hitting, snapping and measuring shapes.

/** @import { Frame, Place, Point } from './frame.js' */

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * @template T
 * @param {T[]} path
 * @param {boolean} isClosed
 * @returns {[T, T][]}
 */
export const edgesOf = (path, isClosed) =>
  (isClosed ? path : path.slice(0, -1)).map((from, index) => [from, path[(index + 1) % path.length]]);

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} gapOf
 * @param {number} reach
 * @returns {T | undefined} The first of those with the least gap, if that is within reach.
 */
export function nearest(items, gapOf, reach = Infinity) {
  let best;
  for (const item of items) {
    const gap = gapOf(item);
    if (gap < reach) [best, reach] = [item, gap];
  }
  return best;
}

/**
 * @param {Point[][]} paths
 * @param {boolean} isClosed
 * @param {Point} point
 */
export function nearestOn(paths, isClosed, point) {
  const feet = paths.flatMap((path) => edgesOf(path, isClosed)).map(([a, b]) => {
    const along = ((point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y)) / (distance(a, b) ** 2 || 1);
    const share = Math.max(0, Math.min(1, along));
    return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
  });
  return nearest(feet, (foot) => distance(foot, point));
}

/**
 * A ring inside another is a hole.
 * @param {Point[][]} rings
 * @param {Point} point
 */
export const encloses = (rings, { x, y }) => rings.flatMap((ring) => edgesOf(ring, true))
  .filter(([a, b]) => (a.y > y) !== (b.y > y) && x < a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)).length % 2 === 1;

/**
 * How far a point is from a shape; 0 inside it.
 * @param {Point[][]} paths
 * @param {boolean} isClosed
 * @param {Point} point
 */
export function gapTo(paths, isClosed, point) {
  const foot = nearestOn(paths, isClosed, point);
  return !foot ? Infinity : isClosed && encloses(paths, point) ? 0 : distance(foot, point);
}

/** @param {Point[]} points */
export function boxOf(points) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points)
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), Math.max(bottom, y)];
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/**
 * A point well inside a shape: the middle of its widest stretch at half its height.
 * @param {Point[][]} rings
 * @returns {Point}
 */
export function middleOf(rings) {
  const { x, y } = boxOf(rings.flat());
  const crossings = rings.flatMap((ring) => edgesOf(ring, true)).filter(([a, b]) => (a.y > y) !== (b.y > y))
    .map(([a, b]) => a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)).sort((a, b) => a - b);
  const widest = nearest(edgesOf(crossings, false).filter((_, index) => index % 2 === 0), ([from, to]) => from - to);
  return { x: widest ? (widest[0] + widest[1]) / 2 : x, y };
}

/**
 * @param {Frame} frame
 * @param {Place[][]} paths
 */
export function areaM2(frame, paths) {
  const rings = paths.map((path) => path.map((place) => frame.offsetM(paths[0][0], place)).map(([x, y]) => ({ x, y })));
  return rings.reduce((sum, ring) => {
    const own = Math.abs(edgesOf(ring, true).reduce((twice, [a, b]) => twice + a.x * b.y - b.x * a.y, 0)) / 2;
    // Parts may touch, so one corner does not tell a hole.
    const others = rings.filter((other) => other !== ring), sample = ring.slice(0, 20);
    return sum + (sample.filter((point) => encloses(others, point)).length > sample.length * 0.75 ? -own : own);
  }, 0);
}
