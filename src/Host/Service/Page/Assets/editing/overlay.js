// What is drawn over the plan: broken limits, the parts that are kept or chosen, and the chosen one's handles.
/** @import { Handle, Part, Plan, Point } from '../results/types.js' */

// How near a pointer must come. A finger is given more room.
const REACH_PX = matchMedia('(pointer: coarse)').matches ? 20 : 11;

const geometry = /** @type {CanvasRenderingContext2D} */ (document.createElement('canvas').getContext('2d'));

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/** A sign that keeps its size on the screen. @type {(at: Point, name: string, ...shapes: SVGElement[]) => SVGElement} */
const sign = ({ x, y }, name, ...shapes) =>
  svg('g', { class: name, transform: `translate(${x} ${y})` }, svg('g', { class: 'sign' }, ...shapes));

/** @type {(part: Part, name: string) => SVGElement} */
const outline = (part, name) => svg('path', { d: part.shape, class: `${name} ${part.id.split(' ')[0]}`, 'data-part-id': part.id });

/** A subunit's pin hides its number on the plan, and so carries it. @param {string | null} part */
const pinText = (part) => /^subunit (\d\d?)$/.exec(part ?? '')?.[1] ?? '!';

/** A reach is dragged by its line, and has no knob. @param {Handle} handle */
const hasKnob = (handle) => handle.edit.kind !== 'MoveReach';

export class Overlay {
  #unitsPerPx = 1;

  /** @param {SVGGElement} layer */
  constructor(layer) {
    this.layer = svg('g', { class: 'edit-marks' });
    layer.append(this.layer);
  }

  rescale() {
    const matrix = /** @type {SVGGElement} */ (this.layer).getScreenCTM();
    this.#unitsPerPx = 1 / ((matrix && Math.hypot(matrix.a, matrix.b)) || 1);
    this.layer.style.setProperty('--px', `${this.#unitsPerPx}`);
  }

  /** @param {Plan | undefined} plan @param {Set<string>} kept @param {Part} [chosen] @param {Handle} [active] The keyboard's handle. */
  draw(plan, kept, chosen, active) {
    const parts = plan?.parts ?? [], violations = plan?.violations ?? [], broken = new Set(violations.map(({ part }) => part));
    const spots = new Map(violations.flatMap(({ x, y, part }) => (x === null || y === null ? [] : [[`${x} ${y}`, { x, y, part }]])));
    this.layer.replaceChildren(
      ...parts.filter(({ id }) => kept.has(id)).map((part) => outline(part, 'to-keep')),
      ...chosen ? [outline(chosen, 'chosen')] : [],
      ...parts.filter(({ id }) => broken.has(id) && !id.startsWith('shift')).map((part) => outline(part, 'broken')),
      ...[...spots.values()].map((spot) => sign(spot, 'violation',
        svg('path', { d: 'M0-1-10-19A11.5 11.5 0 1 1 10-19z' }), svg('text', { y: -19 }, pinText(spot.part)))),
      ...(chosen?.handles ?? []).filter(hasKnob).map((handle) => this.#knob(handle, handle === active)));
  }

  /** A valve or a pipe comes before the subunit that it lies in. @param {Plan} plan @param {Point} point */
  partAt({ parts }, point) {
    const of = (/** @type {string} */ kind) => parts.filter(({ id }) => id.startsWith(kind));
    const valve = this.#nearestKnob(of('subunit').map(({ handles }) => handles[0]), point, REACH_PX / 2);
    const holds = (/** @type {Part} */ part) => geometry.isPointInPath(new Path2D(part.shape), point.x, point.y);
    return of('source').find(holds) ?? of('subunit').find(({ handles }) => handles[0] === valve)
      ?? [0.2, 0.5, 1].map((share) => of('reach').find(({ shape }) => this.#touches(shape, point, share * REACH_PX))).find(Boolean)
      ?? of('subunit').find(holds);
  }

  /** @param {Part} part @param {Point} point */
  handleAt({ handles }, point) {
    return this.#nearestKnob(handles.filter(hasKnob), point, REACH_PX)
      ?? handles.find(({ shape }) => this.#touches(shape, point, REACH_PX));
  }

  /** Shows where a handle is being taken, until the next drawing. @param {Handle} handle @param {Point} by */
  showDrag(handle, by) {
    this.layer.querySelector('.dragged')?.remove();
    this.layer.append(svg('g', { class: 'dragged', transform: `translate(${by.x} ${by.y})` },
      svg('path', { d: handle.shape || `M${handle.x} ${handle.y}l${-by.x} ${-by.y}` }),
      ...hasKnob(handle) ? [this.#knob(handle, true)] : []));
  }

  /** @param {Handle} handle @param {boolean} isActive */
  #knob(handle, isActive) {
    const { kind } = handle.edit;
    const knob = sign(handle, isActive ? 'knob active' : 'knob',
      kind === 'MoveBorder' ? svg('path', { d: 'M0-9 9 0 0 9-9 0z' }) : svg('circle', { r: kind === 'AddCorner' ? 4.5 : 7.5 }));
    knob.dataset.handle = handle.label;
    return knob;
  }

  /** @param {Handle[]} handles @param {Point} point @param {number} withinPx */
  #nearestKnob(handles, point, withinPx) {
    const apart = (/** @type {Point} */ { x, y }) => Math.hypot(x - point.x, y - point.y) / this.#unitsPerPx;
    return handles.filter((handle) => apart(handle) <= withinPx).sort((a, b) => apart(a) - apart(b)).at(0);
  }

  /** @param {string} shape @param {Point} point @param {number} withinPx */
  #touches(shape, point, withinPx) {
    geometry.lineWidth = 2 * withinPx * this.#unitsPerPx;
    return geometry.isPointInStroke(new Path2D(shape), point.x, point.y);
  }
}
