// The things on the map that can be dragged, and where they snap to.
import { RADIAN } from './frame.js';
import { distance, edgesOf, middleOf, nearest, nearestOn } from './geometry.js';
import { KINDS } from './land.js';

/** @import { Frame, Place, Point } from './frame.js' */
/** @import { Change, Kind, Land, LandChanges } from './land.js' */

/** @typedef {{ kind: Kind, index: number }} Selection */

/**
 * @typedef {object} Handle
 * @property {'corner' | 'edge' | 'rows' | 'source' | 'headWorks'} role
 * @property {string} name
 * @property {Point} at
 * @property {(to: Point) => Change} move
 * @property {() => Change} [remove]
 */

/**
 * @typedef {object} Scene
 * @property {Land} land
 * @property {Frame} frame
 * @property {number} unitsPerPixel
 */

const SNAP_PX = 9, SNAP_DEG = 3, ROWS_ARM_PX = 64;

// A shorter edge has no room for a handle between its corners.
const LEAST_EDGE_PX = 44;

/**
 * The place of a point, or of another shape's corner or edge beside it, so that neighbours meet and do not overlap.
 * @param {Scene} scene
 * @param {Point} point
 * @param {Selection} [own] The shape that is being changed.
 */
export function snapped({ land, frame, unitsPerPixel }, point, own) {
  const others = KINDS.flatMap((kind) => land[kind].filter((_, index) => kind !== own?.kind || index !== own.index)
    .map(({ paths }) => ({ paths, isClosed: kind !== 'lanes' })));
  const reach = SNAP_PX * unitsPerPixel;
  const feet = others.flatMap(({ paths, isClosed }) => nearestOn(frame.toPoints(paths), isClosed, point) ?? []);
  return nearest(others.flatMap(({ paths }) => paths.flat()), (place) => distance(frame.toPoint(place), point), reach)
    ?? frame.toPlace(nearest(feet, (foot) => distance(foot, point), reach) ?? point);
}

/**
 * @param {Scene} scene
 * @param {LandChanges} changes
 * @param {Selection | undefined} selection
 * @returns {Handle[]} The first wins where two lie together.
 */
export function handlesOf(scene, changes, selection) {
  const { land, frame } = scene;
  const points = /** @type {const} */ ([['source', 'The source'], ['headWorks', 'The head works']]).flatMap(([role, name]) => {
    const place = land[role];
    return !place ? [] : [{ role, name, at: frame.toPoint(place), move: (/** @type {Point} */ to) => changes.place(role, frame.toPlace(to)),
      remove: () => changes.place(role, null) }];
  });
  if (!selection) return points;
  const rows = selection.kind === 'fields' ? [rowsHandle(scene, changes, selection.index)] : [];
  return [...points, ...rows, ...shapeHandles(scene, changes, selection)];
}

/**
 * @param {Scene} scene
 * @param {LandChanges} changes
 * @param {Selection} selection
 * @returns {Handle[]}
 */
function shapeHandles(scene, changes, selection) {
  const { kind, index } = selection, { paths } = scene.land[kind][index], isClosed = kind !== 'lanes';
  return scene.frame.toPoints(paths).flatMap((points, ring) => {
    /** @type {(start: number, count: number, ...to: Point[]) => Change} */
    const spliced = (start, count, ...to) => changes.reshape(kind, index,
      paths.with(ring, paths[ring].toSpliced(start, count, ...to.map((point) => snapped(scene, point, selection)))));
    return points.flatMap((at, corner) => {
      const next = points[corner + 1] ?? (isClosed ? points[0] : at), canGo = points.length > (isClosed ? 3 : 2);
      /** @type {Handle[]} */
      const both = [
        { role: 'corner', name: `Corner ${corner + 1}`, at, move: (to) => spliced(corner, 1, to),
          remove: canGo ? () => spliced(corner, 1) : undefined },
        { role: 'edge', name: `A new corner after corner ${corner + 1}`, at: { x: (at.x + next.x) / 2, y: (at.y + next.y) / 2 },
          move: (to) => spliced(corner + 1, 0, to) },
      ];
      return distance(at, next) > LEAST_EDGE_PX * scene.unitsPerPixel ? both : both.slice(0, 1);
    });
  });
}

/**
 * Rows that are nearly along an edge are put exactly so.
 * @param {Scene} scene
 * @param {LandChanges} changes
 * @param {number} index
 * @returns {Handle}
 */
function rowsHandle({ land, frame, unitsPerPixel }, changes, index) {
  const { paths, rowDirectionDeg } = land.fields[index], middle = middleOf(frame.toPoints(paths));
  const longest = edgesOf(paths[0], true).sort((a, b) => frame.distanceM(...b) - frame.distanceM(...a)).slice(0, 6);
  const edgesDeg = longest.map((edge) => frame.bearingDeg(...edge));
  const angle = (rowDirectionDeg ?? 0) * RADIAN, arm = ROWS_ARM_PX * unitsPerPixel;
  return {
    role: 'rows',
    name: 'The direction of the rows',
    at: { x: middle.x + arm * Math.sin(angle), y: middle.y - arm * Math.cos(angle) },
    move(to) {
      const draggedDeg = Math.atan2(to.x - middle.x, middle.y - to.y) / RADIAN;
      const offDeg = (/** @type {number} */ edgeDeg) => edgeDeg - draggedDeg - 180 * Math.round((edgeDeg - draggedDeg) / 180);
      const edgeDeg = nearest(edgesDeg, (each) => Math.abs(offDeg(each)), SNAP_DEG);
      const directionDeg = edgeDeg === undefined ? Math.round(draggedDeg) : draggedDeg + offDeg(edgeDeg);
      return changes.turnRows(index, +((directionDeg + 360) % 360).toFixed(2));
    },
    remove: typeof rowDirectionDeg === 'number' ? () => changes.turnRows(index, null) : undefined,
  };
}
