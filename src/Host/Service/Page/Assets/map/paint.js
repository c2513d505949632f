// Draws the land and what is being done to it.
import { system } from '../inputs/quantity.js';
import { RADIAN } from './frame.js';
import { boxOf, distance, edgesOf, middleOf } from './geometry.js';
import { pathData, svg } from './svg.js';

/** @import { Editor } from './editor.js' */
/** @import { Frame, Place, Point } from './frame.js' */
/** @import { Handle, Scene } from './handles.js' */
/** @import { Shape } from './land.js' */

/** @typedef {{ x: number, y: number, width: number, height: number, unitsPerPixel: number }} View */

const M_PER_FOOT = 0.3048, LEAST_LABELLED_PX = 70, LEAST_SEEN_PX = 12, LETTER_PX = 6.5, ROWS_ROOM_PX = 28;

/** @type {Record<string, string>} */
const SOURCE_SIGNS = {
  well: 'M0-6a6 6 0 1 0 .01 0M0-2a2 2 0 1 0 .01 0',
  hydrant: 'M-3 6v-8a3 3 0 0 1 6 0v8M-6 0h12M-5 6h10',
  tank: 'M-5-6h10v7h-10zM-4 1v6M4 1v6',
  reservoir: 'M-7-4l3 9h8l3-9M-5-1h10',
  river: 'M-7-3q2-3 4.7 0t4.6 0t4.7 0M-7 3q2-3 4.7 0t4.6 0t4.7 0',
  '': 'M0-7q5 6 5 9a5 5 0 0 1-10 0q0-3 5-9',
};

const ARROW = 'M0-7v14M-3-4l3-3l3 3M-3 4l3 3l3-3';

const unitM = () => (system() === 'us' ? M_PER_FOOT : 1);

/** @param {number} metres */
const lengthWords = (metres) =>
  `${(metres / unitM()).toLocaleString('en', { maximumFractionDigits: metres < 30 ? 1 : 0 })} ${system() === 'us' ? 'ft' : 'm'}`;

/** The same for a scale bar, which has no room for many digits. @param {number} metres */
export const scaleWords = (metres) => (system() !== 'us' && metres >= 1000 ? `${+(metres / 1000).toFixed(1)} km` : lengthWords(metres));

/**
 * A round length that is from 50 to 125 pixels long.
 * @param {Frame} frame
 * @param {View} view
 */
export function roundLength(frame, view) {
  const metresPerPixel = frame.metresPerUnit(view) * view.unitsPerPixel, most = 125 * metresPerPixel / unitM();
  const power = 10 ** Math.floor(Math.log10(most)), metres = ([5, 2].find((digit) => digit * power <= most) ?? 1) * power * unitM();
  return { metres, px: metres / metresPerPixel };
}

/**
 * Squares of that length.
 * @param {Frame} frame
 * @param {View} view
 */
export function gridOf(frame, view) {
  const step = roundLength(frame, view).px * view.unitsPerPixel, zero = frame.isOnMap ? { x: 0, y: 0 } : frame.toPoint([0, 0]);
  /** @type {(middle: number, size: number, start: number) => number[]} */
  const lines = (middle, size, start) =>
    Array.from({ length: size / step + 2 }, (_, index) => start + (Math.floor((middle - size / 2 - start) / step) + index) * step);
  const down = lines(view.x, view.width, zero.x).map((x) => `M${x} ${view.y - view.height / 2}v${view.height}`);
  const across = lines(view.y, view.height, zero.y).map((y) => `M${view.x - view.width / 2} ${y}h${view.width}`);
  return svg('path', { class: 'grid', d: [...down, ...across].join('') });
}

/**
 * What does not change with the zoom.
 * @param {Scene} scene
 * @param {Editor} editor
 */
export function shapesOf({ land, frame }, { selection, tool }) {
  /** @type {(kind: string, paths: Place[][], isClosed: boolean, isSelected?: boolean) => SVGElement} */
  const shape = (kind, paths, isClosed, isSelected) =>
    svg('path', { class: `${kind}${isSelected ? ' selected' : ''}`, 'data-kind': kind, d: pathData(frame.toPoints(paths), isClosed) });
  const isSelected = (/** @type {string} */ kind, /** @type {number} */ index) => selection?.kind === kind && selection.index === index;
  return [
    ...tool === 'choose' ? land.offered.map(({ paths }) => shape('offered', paths, true)) : [],
    ...land.fields.flatMap(({ paths }, index) => (paths.length > 0 ? [shape('field', paths, true, isSelected('fields', index))] : [])),
    ...land.contours.map(({ paths }) => shape('contour', paths, false)),
    ...land.keepOuts.map(({ paths }, index) => shape('keep-out', paths, true, isSelected('keepOuts', index))),
    ...land.lanes.map(({ paths }, index) => shape('lane', paths, false, isSelected('lanes', index))),
    ...land.ownLayout.map((path) => shape('own-layout', [path], false)),
  ];
}

/**
 * What keeps its size on the screen: rows, labels and handles.
 * @param {Scene} scene
 * @param {Editor} editor
 * @param {View} view
 * @param {{ sourceKind: string, captions: string[][] }} words Some lines for each field.
 */
export function marksOf({ land, frame, unitsPerPixel }, editor, view, { sourceKind, captions }) {
  const isInView = (/** @type {Point} */ { x, y }) => Math.abs(x - view.x) < view.width && Math.abs(y - view.y) < view.height;
  /** @type {(at: Point, name: string, ...children: SVGElement[]) => SVGElement[]} */
  const mark = (at, name, ...children) =>
    (isInView(at) ? [svg('g', { class: name, transform: `translate(${at.x} ${at.y}) scale(${unitsPerPixel})` }, ...children)] : []);
  const text = (/** @type {string} */ words, y = 4) => svg('text', { y }, words);
  const { selection, draft } = editor, selected = selection && land[selection.kind][selection.index], handles = editor.handles(land);
  return [
    ...land.fields.flatMap(rows),
    ...land.contours.flatMap(({ name, paths: [path] }) => mark(frame.toPoint(path[path.length >> 1]), 'height', text(name ?? ''))),
    ...(editor.tool === 'choose' ? land.offered : []).filter((shape) => editor.fieldOf(shape) < 0)
      .flatMap((shape) => caption(shape, [shape.name ?? ''], 'on-offer')),
    ...land.fields.flatMap((field, index) => caption(field, captions[index], 'caption')),
    ...selected ? selected.paths.flatMap((path) => lengths(path, selection.kind !== 'lanes')) : [],
    ...draft.length > 0 ? drafted() : [],
    ...spaced(handles).reverse().flatMap(({ role, name, at }) =>
      mark(at, `handle ${role}${name === editor.held?.name ? ' held' : ''}`, ...handle(role))),
  ];

  /**
   * A surveyed boundary has more corners than can be told apart until the map is zoomed in.
   * @param {Handle[]} every
   */
  function spaced(every) {
    let last = { x: Infinity, y: Infinity };
    return every.filter(({ role, name, at }) => {
      if (role !== 'corner' || name === editor.held?.name) return true;
      if (distance(at, last) < LEAST_SEEN_PX * unitsPerPixel) return false;
      last = at;
      return true;
    });
  }

  /** @type {(field: Shape, index: number) => SVGElement[]} */
  function rows({ paths, rowDirectionDeg }, index) {
    if (typeof rowDirectionDeg !== 'number') return [];
    const patternTransform = `rotate(${rowDirectionDeg}) scale(${unitsPerPixel})`, id = `rows-${index}`;
    const line = svg('rect', { width: 1.2, height: 12 });
    return [svg('pattern', { id, width: 12, height: 12, patternUnits: 'userSpaceOnUse', patternTransform }, line),
      svg('path', { class: 'row-lines', fill: `url(#${id})`, d: pathData(frame.toPoints(paths), true) })];
  }

  /** @type {(shape: Shape, lines: string[], name: string) => SVGElement[]} */
  function caption({ paths }, lines, name) {
    const rings = frame.toPoints(paths), box = boxOf(rings.flat()), widthPx = box.width / unitsPerPixel;
    if (paths.length === 0 || !isInView(box)) return [];
    if (Math.max(widthPx, box.height / unitsPerPixel) < LEAST_SEEN_PX) return mark(box, `${name} dot`, svg('circle', { r: 5 }));
    const fitting = lines.filter((line) => line.length > 0 && line.length * LETTER_PX < widthPx);
    return mark(middleOf(rings), name, ...fitting.map((line, row) => text(line, 16 * row - 8 * fitting.length + 12)));
  }

  /** @type {(path: Place[], isClosed: boolean) => SVGElement[]} */
  function lengths(path, isClosed) {
    return edgesOf(path, isClosed).flatMap((edge) => {
      const [a, b] = edge.map((place) => frame.toPoint(place)), isFlat = Math.abs(a.x - b.x) > Math.abs(a.y - b.y);
      const middle = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
      const hasRoom = distance(a, b) >= LEAST_LABELLED_PX * unitsPerPixel
        && !handles.some(({ role, at }) => role === 'rows' && distance(at, middle) < ROWS_ROOM_PX * unitsPerPixel);
      return hasRoom ? mark(middle, 'length', text(lengthWords(frame.distanceM(...edge)), isFlat ? -11 : -14)) : [];
    });
  }

  function drafted() {
    const path = [...draft, ...editor.aim ? [editor.aim] : []];
    return [svg('path', { class: `draft ${editor.tool}`, d: pathData(frame.toPoints([path]), false) }), ...lengths(path, false),
      ...draft.flatMap((place, index) => mark(frame.toPoint(place), 'handle corner', svg('circle', { r: index === 0 ? 7 : 4.5 })))];
  }

  /** @param {string} role */
  function handle(role) {
    if (role === 'source') return [svg('circle', { r: 12 }), svg('path', { d: SOURCE_SIGNS[sourceKind] ?? SOURCE_SIGNS[''] })];
    if (role === 'headWorks') return [svg('rect', { x: -8, y: -8, width: 16, height: 16 })];
    if (role !== 'rows') return [svg('circle', { r: role === 'edge' ? 4.5 : 6 })];
    // The label stands on the side away from the field's caption.
    const directionDeg = selected?.rowDirectionDeg, angle = (directionDeg ?? 0) * RADIAN, east = Math.round(Math.sin(angle));
    const label = svg('text', { class: ['west', '', 'east'][east + 1], x: 16 * east, y: east ? 4 : 4 - 22 * Math.cos(angle) },
      typeof directionDeg === 'number' ? `Rows ${Math.round(directionDeg)}°` : 'Rows: any');
    return [svg('circle', { r: 11 }), svg('path', { d: ARROW, transform: `rotate(${directionDeg ?? 0})` }), label];
  }
}
