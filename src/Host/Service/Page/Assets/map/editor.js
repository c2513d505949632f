// What a click, a drag or a key does on the map, by the tool in hand.
import { distance, encloses, gapTo, middleOf, nearest } from './geometry.js';
import { handlesOf, snapped } from './handles.js';
import { LandChanges } from './land.js';

/** @import { FarmForm } from '../inputs/farm-form.js' */
/** @import { Place, Point } from './frame.js' */
/** @import { Handle, Scene, Selection } from './handles.js' */
/** @import { Change, Kind, Land, Shape } from './land.js' */

/**
 * @typedef {object} Board What the editor works on.
 * @property {FarmForm} form
 * @property {Scene} scene
 * @property {(change: Change) => void} commit
 * @property {(change: Change) => void} commitFields For a change to which fields the farm has.
 * @property {() => void} paint
 */

/** @type {Record<string, Kind | undefined>} */
const DRAWS = { field: 'fields', keepOuts: 'keepOuts', lanes: 'lanes' };

const REACH_PX = matchMedia('(pointer: coarse)').matches ? 22 : 13, SAME_CORNER_PX = 9;

export class Editor {
  tool = 'edit';

  /** @type {Selection | undefined} */
  selection;

  /** @type {Place[]} The corners so far of a shape that is being drawn. */
  draft = [];

  /** @type {Place | undefined} Where its next corner would go. */
  aim;

  /** @type {Handle | undefined} The last one that was clicked or gone to. */
  held;

  /** @type {Change | undefined} What dropping the handle in hand would do. */
  pending;

  /** Whether the keyboard has picked the held handle up. */
  isCarrying = false;

  /** @param {Board} board */
  constructor(board) {
    this.board = board;
  }

  get canFinish() {
    return this.draft.length >= (this.tool === 'lanes' ? 2 : 3);
  }

  get #changes() {
    return new LandChanges(this.board.form, this.board.scene.land);
  }

  /** @param {Land} land */
  handles(land = this.board.scene.land) {
    return handlesOf({ ...this.board.scene, land }, this.#changes, this.selection);
  }

  /**
   * A shape that can be finished is not lost by a change of tool.
   * @param {string} tool
   */
  use(tool) {
    if (this.canFinish) this.finish();
    this.reset(tool);
  }

  /**
   * @param {string} tool
   * @param {Selection} [selection]
   */
  reset(tool, selection) {
    Object.assign(this, { tool, selection, draft: [], aim: undefined, held: undefined, pending: undefined, isCarrying: false });
    this.board.paint();
  }

  /** @param {Point} point */
  click(point) {
    const { tool } = this;
    if (this.isCarrying) return this.carry(point);
    if (DRAWS[tool]) return this.#addCorner(point);
    if (tool === 'choose') return this.#choose(point);
    if (tool === 'source' || tool === 'headWorks') {
      this.board.commit(this.#changes.place(tool, this.board.scene.frame.toPlace(point)));
      return tool === 'source' ? undefined : this.reset('edit');
    }
    this.held = this.#handleAt(point);
    if (this.held) return this.board.paint();
    const found = this.#shapeAt(point, ['lanes', 'keepOuts', 'fields']);
    if (found?.kind === 'fields' && this.board.form.fields.length > 0) this.board.form.scope = found.index;
    this.reset('edit', found);
  }

  /** @param {Point} point */
  grab(point) {
    const handle = this.#handleAt(point);
    if (!handle) return undefined;
    const gripped = (/** @type {Point} */ to) => handle.move({ x: to.x + handle.at.x - point.x, y: to.y + handle.at.y - point.y });
    return {
      move: (/** @type {Point} */ to) => this.#foresee(gripped(to)),
      drop: (/** @type {Point} */ to) => this.#apply(gripped(to)),
      cancel: () => this.#foresee(undefined),
    };
  }

  /** @param {Point} point */
  hover(point) {
    if (this.isCarrying) return this.#foresee(this.held?.move(point));
    if (this.draft.length === 0) return;
    this.aim = snapped(this.board.scene, point);
    this.board.paint();
  }

  /** @param {Point} point The keyboard's sight, at which a handle is picked up or put down. */
  carry(point) {
    if (this.isCarrying && this.held) return this.#apply(this.held.move(point));
    const isOnHeld = this.held && distance(this.held.at, point) < this.board.scene.unitsPerPixel;
    this.held = isOnHeld ? this.held : this.#handleAt(point);
    this.isCarrying = Boolean(this.held);
    this.board.paint();
  }

  /**
   * Goes to the next handle, or with no shape selected to the next shape.
   * @param {number} step 1 or -1.
   * @param {Point} from
   * @returns {{ name: string, at: Point } | undefined}
   */
  next(step, from) {
    const { land, frame, unitsPerPixel } = this.board.scene;
    /** @type {(shapes: Shape[], noun: string) => { name: string, at: Point }[]} */
    const stopsIn = (shapes, noun) => shapes.flatMap(({ name, paths }, index) => (paths.length === 0 ? []
      : [{ name: name ?? `${noun} ${index + 1}`, at: noun === 'Lane' ? frame.toPoint(paths[0][0]) : middleOf(frame.toPoints(paths)) }]));
    const handles = this.handles(), stops = this.tool === 'choose' ? stopsIn(land.offered, 'Field') : this.selection ? handles
      : [...stopsIn(land.fields, 'Field'), ...stopsIn(land.keepOuts, 'Keep-out'), ...stopsIn(land.lanes, 'Lane'), ...handles];
    const here = stops.findIndex(({ name, at }) => (this.held ? name === this.held.name : true) && distance(at, from) < unitsPerPixel);
    const stop = stops.at(here < 0 ? Math.min(step, 0) : (here + step) % stops.length);
    this.held = DRAWS[this.tool] ? undefined : handles.find((handle) => handle === stop);
    [this.isCarrying, this.pending] = [false, undefined];
    return stop;
  }

  finish() {
    const kind = DRAWS[this.tool];
    if (!kind || !this.canFinish) return;
    const shape = { paths: [this.draft] }, change = this.#changes.add(kind, shape);
    this.board.commit(change);
    this.reset('edit', { kind, index: change.land[kind].findIndex(({ paths }) => paths === shape.paths) });
  }

  /** Takes away the last corner that was drawn, or else the held handle, or else the selected shape. */
  remove() {
    if (this.draft.pop()) return this.board.paint();
    if (!this.held) return this.removeShape();
    if (this.held.remove) this.#apply(this.held.remove());
  }

  removeShape() {
    if (!this.selection) return;
    const { kind, index } = this.selection, change = this.#changes.remove(kind, index);
    this.reset('edit');
    this.board[kind === 'fields' ? 'commitFields' : 'commit'](change);
  }

  freeRows() {
    if (this.selection) this.#apply(this.#changes.turnRows(this.selection.index, null));
  }

  /** Gives up what is under way, a step at a time. */
  escape() {
    this.reset('edit', this.isCarrying ? this.selection : undefined);
  }

  /**
   * The farm's field that lies on one of a file's, or -1.
   * @param {Shape} offered
   */
  fieldOf(offered) {
    const { land, frame } = this.board.scene, middle = middleOf(frame.toPoints(offered.paths));
    return land.fields.findIndex(({ paths }) => encloses(frame.toPoints(paths), middle));
  }

  /** @param {Shape} offered */
  toggle(offered) {
    const index = this.fieldOf(offered);
    this.board.commitFields(index < 0 ? this.#changes.add('fields', offered) : this.#changes.remove('fields', index));
  }

  /** @param {Point} point */
  #choose(point) {
    const { land, frame, unitsPerPixel } = this.board.scene;
    const offered = nearest(land.offered, ({ paths }) => gapTo(frame.toPoints(paths), true, point), REACH_PX * unitsPerPixel);
    if (offered) this.toggle(offered);
  }

  /**
   * Clicking the first corner closes a shape, and so does clicking the last one again, as a double click does.
   * @param {Point} point
   */
  #addCorner(point) {
    const { scene } = this.board, place = snapped(scene, point);
    /** @type {(corner: Place | undefined, reachPx: number) => boolean} */
    const isAt = (corner, reachPx) =>
      corner !== undefined && (`${corner}` === `${place}` || distance(scene.frame.toPoint(corner), point) < reachPx * scene.unitsPerPixel);
    if (isAt(this.draft.at(-1), SAME_CORNER_PX) || (this.tool !== 'lanes' && isAt(this.draft[0], REACH_PX))) return this.finish();
    this.draft.push(place);
    this.aim = undefined;
    this.board.paint();
  }

  /** @param {Point} point */
  #handleAt(point) {
    if (DRAWS[this.tool] || this.tool === 'choose') return undefined;
    return nearest(this.handles(), ({ at }) => distance(at, point), REACH_PX * this.board.scene.unitsPerPixel);
  }

  /**
   * @param {Point} point
   * @param {Kind[]} kinds The topmost first.
   */
  #shapeAt(point, kinds) {
    const { land, frame, unitsPerPixel } = this.board.scene, reach = REACH_PX * unitsPerPixel;
    const gaps = kinds.flatMap((kind) => land[kind].map(({ paths }, index) =>
      ({ kind, index, gap: gapTo(frame.toPoints(paths), kind !== 'lanes', point) - (kind === 'lanes' ? reach / 2 : 0) })));
    const found = nearest(gaps, ({ gap }) => gap, reach);
    return found && { kind: found.kind, index: found.index };
  }

  /** @param {Change | undefined} change */
  #foresee(change) {
    this.pending = change;
    this.board.paint();
  }

  /** @param {Change} change */
  #apply(change) {
    [this.pending, this.held, this.isCarrying] = [undefined, undefined, false];
    this.board.commit(change);
  }
}
