// The map of the farm's land. It shows what the service makes of the case, and writes what is drawn back into the case.
import { all, make, one, toast } from '../dom.js';
import { choose, inline } from '../files.js';
import { Viewer } from '../viewer.js';
import { Behind } from './behind.js';
import { Editor } from './editor.js';
import { Frame, WORLD } from './frame.js';
import { areaM2, boxOf, gapTo } from './geometry.js';
import { Guide } from './guide.js';
import { History } from './history.js';
import { pressKey } from './keys.js';
import { KINDS, LAND_PATHS, nameIn, NO_LAND } from './land.js';
import { fieldsIn } from './offers.js';
import { marksOf, shapesOf } from './paint.js';
import { svg } from './svg.js';

/** @import { FarmForm } from '../inputs/farm-form.js' */
/** @import { SourceKinds } from '../inputs/source.js' */
/** @import { Place, Point } from './frame.js' */
/** @import { State } from './history.js' */
/** @import { Change, Land, Shape } from './land.js' */

const LEAST_SPAN = 5, BLANK_SPAN_M = 400, MARGIN = 1.25, LEAST_WORKABLE_PX = 100;

// Beyond this many pixels from the origin, SVG's seven digits would show.
const FARTHEST_PX = 1e5;

// When other fields are chosen, a source farther than this from them was the old fields' own.
const NEAR_FIELD_M = 100;

const NOT_OF_SHAPE = /^fields\[\d+\]\.(presets|crop|soil|emitter|limits|operation|name)\b/;

export class LandMap {
  #panel = one('#panel-field');
  #viewer = new Viewer(one('.viewer', this.#panel));
  #stage = one('.stage', this.#panel);
  #shapes = svg('g', { class: 'shapes' });
  #marks = svg('g');
  #history = new History();
  #frame = new Frame(false, [0, 0]);
  #land = NO_LAND;
  #areaUnit = { symbol: 'ha', sizeM2: 10_000 };

  /** The case's values of the land, as they were at the last change. */
  #values = {};

  /** @type {unknown[]} What the shapes were last drawn from. */
  #drawnFrom = [];

  // While the form has changed the land and the service has not yet answered, a change here would undo that one.
  #isCurrent = false;
  #isWriting = false;
  #wantsFit = true;
  #wasChoosing = false;

  /**
   * @param {FarmForm} form
   * @param {SourceKinds} kinds
   */
  constructor(form, kinds) {
    this.form = form;
    this.kinds = kinds;
    this.editor = new Editor(this);
    this.guide = new Guide(this.editor, kinds, () => this.#stage.focus({ preventScroll: true }));
    this.behind = new Behind(this);
    this.#viewer.overlay.append(this.behind.layer, this.#shapes, this.#marks);
    this.#viewer.showMap(LEAST_SPAN, WORLD, () => this.fit());
    this.#viewer.lookAt({ x: 0, y: 0 }, BLANK_SPAN_M);
    this.#listen();
  }

  get scene() {
    return { land: { ...this.#land, isOnMap: this.isOnMap }, frame: this.#frame, unitsPerPixel: this.#viewer.view.unitsPerPixel };
  }

  get isOnMap() {
    return this.#frame.isOnMap;
  }

  /** @returns {Place[]} Of all that the farm has. */
  get places() {
    const land = this.#land, points = [land.source, land.headWorks].filter((place) => place !== null);
    return [...KINDS.flatMap((kind) => land[kind].flatMap(({ paths }) => paths.flat())), ...points];
  }

  get isEmpty() {
    return this.places.length + this.#land.offered.length + this.editor.draft.length === 0;
  }

  /** Such as "2 fields, 5.20 ha in all". Empty if there are none. */
  get extent() {
    const fields = (this.editor.pending?.land ?? this.#land).fields.filter(({ paths }) => paths.length > 0);
    if (fields.length === 0) return '';
    return fields.length === 1 ? `A field of ${this.#areaOf(fields)}` : `${fields.length} fields, ${this.#areaOf(fields)} in all`;
  }

  /** Why a design's area is less than that. Only the service can tell, so it is unsaid while a shape is being changed. */
  get #keptOut() {
    const m2 = this.editor.pending ? 0 : this.#land.keptOutM2 ?? 0;
    return m2 < this.#areaUnit.sizeM2 / 200 ? '' : `, with ${this.#inAreaUnit(m2)} kept out`;
  }

  /** @param {string[]} paths Those of the case that changed. With none, it is another farm. */
  update(paths) {
    if (paths.length === 0) {
      [this.#land, this.#frame] = [NO_LAND, new Frame(false, [0, 0])];
      this.editor.reset('edit');
      this.behind.reset();
    }
    const ofLand = paths.filter((path) => LAND_PATHS.some((start) => path.startsWith(start)));
    if (!this.#isWriting && (paths.length === 0 || ofLand.length > 0)) {
      if (paths.length === 0) this.#history.clear();
      else this.#history.keep(this.#state(), paths.join());
      const reshapes = paths.length === 0 || ofLand.some((path) => !NOT_OF_SHAPE.test(path));
      this.#isCurrent &&= !reshapes;
      this.#wantsFit ||= reshapes;
    }
    this.#values = Object.fromEntries(LAND_PATHS.map((path) => [path, this.form.value(path)]));
    this.paint();
  }

  /**
   * @param {Land} land As the service reads the case now.
   * @param {{ symbol: string, sizeM2: number }} areaUnit
   */
  show(land, areaUnit) {
    const old = this.#land, layout = () => JSON.stringify([this.places, this.#land.offered.length]), before = layout();
    const corner = this.form.value('field.length') === undefined ? null : land.fields[0].paths[0]?.[0] ?? null;
    const isOtherFrame = land.isOnMap === !this.isOnMap;
    this.#land = { ...land, source: land.source ?? corner };
    // Once a file's fields are chosen, the case no longer holds the file. Its others stay on offer.
    if (land.offered.length === 0 && !isOtherFrame) this.#land.offered = old.offered;
    if (land.isOnMap === null) this.#land.grid = old.grid;
    [this.#areaUnit, this.#isCurrent] = [areaUnit, true];

    const { selection } = this.editor;
    if (selection && !land[selection.kind][selection.index]?.paths.length) this.editor.reset('edit');
    if (land.offered.length > 0 && land.fields.some(({ paths }) => paths.length === 0)) this.editor.reset('choose');
    if (isOtherFrame || (this.#wantsFit && (this.isEmpty || before !== layout()))) this.fit();
    this.#wantsFit = false;
    this.paint();
  }

  /** @param {string} tool */
  use(tool) {
    this.editor.use(tool);
    this.#stage.focus();
  }

  /** @param {number | undefined} index Of a field. */
  select(index) {
    if (this.editor.tool === 'edit')
      this.editor.reset('edit', index !== undefined && this.#land.fields[index]?.paths.length ? { kind: 'fields', index } : undefined);
  }

  /** Shows all the farm, or else its picture. */
  fit() {
    const { backdrop } = this.form, offered = this.editor.tool === 'choose' ? this.#land.offered.flatMap(({ paths }) => paths.flat()) : [];
    const own = [...this.places, ...offered], places = own.length > 1 || !backdrop ? own : backdrop.mesh.flat();
    const isOnMap = own.length > 0 ? this.#land.isOnMap ?? this.isOnMap : backdrop?.isOnMap ?? this.isOnMap;
    if (places.length === 0 && isOnMap) return this.paint();
    this.#frame = new Frame(isOnMap, places[0] ?? [0, 0]);
    const box = boxOf(places.map((place) => this.#frame.toPoint(place))), { width, height } = this.#viewer.view, wide = width / height || 1;
    const span = MARGIN * Math.max(box.width / Math.max(1, wide), box.height / Math.max(1, 1 / wide));
    this.#viewer.lookAt(places.length > 0 ? box : { x: BLANK_SPAN_M / 2, y: -BLANK_SPAN_M / 2.5 }, span > 0 ? span : BLANK_SPAN_M);
  }

  /** @param {Place} [place] With none, the whole world shows. */
  goOnMap(place) {
    this.#frame = new Frame(true, place ?? [0, 20]);
    this.#viewer.lookAt({ x: 0, y: 0 }, place ? 2 * BLANK_SPAN_M : WORLD / 2);
  }

  /** Goes back to plain metres, for a farm that has nothing yet. */
  goOffMap() {
    this.#frame = new Frame(false, [0, 0]);
    this.fit();
  }

  /** @param {Change} change */
  commit(change) {
    this.#history.keep(this.#state());
    this.#write(change);
  }

  /** @param {Change} change */
  commitFields(change) {
    const { source } = this.#land, location = this.form.value('water.location');
    /** @type {(land: Land, place: Place) => number} */
    const gapM = ({ fields }, place) => this.#frame.metresPerUnit(this.#frame.toPoint(place))
      * Math.min(...fields.map(({ paths }) => gapTo(this.#frame.toPoints(paths), true, this.#frame.toPoint(place))));
    const [beforeM, afterM] = source && location ? [this.#land, change.land].map((land) => gapM(land, source)) : [0, 0];
    const isLeftBehind = afterM > NEAR_FIELD_M && afterM < Infinity && (afterM > beforeM || beforeM === Infinity);
    this.commit(!isLeftBehind ? change
      : { land: { ...change.land, source: null, headWorks: null }, values: { ...change.values, ...this.form.withoutSource() } });
  }

  /** @param {'undo' | 'redo'} way */
  travel(way) {
    const state = this.#history[way](this.#state());
    if (!state) return;
    this.editor.reset(this.editor.tool === 'choose' ? 'choose' : 'edit');
    this.#write(state);
    [this.#isCurrent, this.#wantsFit] = [state.isCurrent, !state.isCurrent];
    if (!this.#isNearView()) this.fit();
  }

  paint() {
    const hasChosen = this.#wasChoosing && this.editor.tool !== 'choose';
    this.#wasChoosing = this.editor.tool === 'choose';
    if (hasChosen && this.#isTooSmallToWorkOn()) this.fit();
    const { editor } = this, { view } = this.#viewer, land = editor.pending?.land ?? this.#land, scene = { ...this.scene, land };
    one('.finding', this.#panel).textContent = this.extent ? this.extent + this.#keptOut : 'No field yet';
    for (const tool of all('[name=tool]', this.#panel)) tool.checked = tool.value === editor.tool.replace('headWorks', 'source');
    one('[value=choose]', this.#panel).parentElement.hidden = land.offered.length === 0;
    one('#map-undo').disabled = !this.#history.canUndo;
    one('#map-redo').disabled = !this.#history.canRedo;
    this.#stage.classList.toggle('picks', editor.tool !== 'edit');
    this.guide.show(land);
    const from = [land, this.#frame, editor.selection, editor.tool];
    if (from.some((each, index) => each !== this.#drawnFrom[index])) this.#shapes.replaceChildren(...shapesOf(scene, editor));
    this.#drawnFrom = from;
    if (view.width === 0) return;
    this.#stage.style.setProperty('--pixel', `${view.unitsPerPixel}px`);
    this.behind.show(this.#frame, view);
    const words = { sourceKind: this.kinds.kind, captions: land.fields.map(this.#caption, this) };
    this.#marks.replaceChildren(...marksOf(scene, editor, view, words));
  }

  /** @type {(field: Shape, index: number) => string[]} */
  #caption(field, index) {
    const own = this.form.fields[index];
    const crop = own?.crop?.type ?? own?.presets?.crop ?? this.form.value('crop.type') ?? this.form.value('presets.crop');
    return [`${own?.name ?? nameIn(this.form.value('field'))}`, this.#areaOf([field]), `${crop ?? ''}`];
  }

  /** @param {Shape[]} fields */
  #areaOf(fields) {
    return this.#inAreaUnit(fields.reduce((sum, { paths }) => sum + areaM2(this.#frame, paths), 0));
  }

  /** @param {number} m2 */
  #inAreaUnit(m2) {
    const { symbol, sizeM2 } = this.#areaUnit;
    const number = (m2 / sizeM2).toLocaleString('en', { minimumFractionDigits: 2, maximumFractionDigits: 2 });
    return `${number} ${symbol === 'ha' ? symbol : `${symbol}s`}`;
  }

  // A file's fields may lie miles apart. At the zoom that shows them all, a click would put the source far from its place.
  #isTooSmallToWorkOn() {
    const { width, height } = boxOf(this.places.map((place) => this.#frame.toPoint(place)));
    return this.places.length > 1 && Math.max(width, height) < LEAST_WORKABLE_PX * this.#viewer.view.unitsPerPixel;
  }

  #isNearView() {
    const { x, y, width, height } = this.#viewer.view;
    return this.#land.isOnMap !== !this.isOnMap && (this.isEmpty || this.places.map((place) => this.#frame.toPoint(place))
      .some((point) => Math.abs(point.x - x) < width && Math.abs(point.y - y) < height));
  }

  /** @returns {State} */
  #state() {
    return { land: this.#land, values: this.#values, isCurrent: this.#isCurrent };
  }

  /** @param {Change} change */
  #write({ land, values }) {
    [this.#land, this.#isWriting] = [{ ...land, keptOutM2: 0 }, true];
    this.form.set(values);
    this.#isWriting = false;
  }

  /**
   * A first field keeps its file. The fields of any later file are offered, to be clicked.
   * @param {File[]} files
   */
  async #addFile(files) {
    const outline = await inline(files);
    if (this.form.fields.length === 0 && !this.#land.fields[0]?.paths.length) return this.form.set({ 'field.outline': outline });
    const offered = await fieldsIn(outline, this.form.value('site') ?? {}, this.isOnMap);
    this.#land = { ...this.#land, offered };
    this.editor.use('choose');
    this.fit();
  }

  #listen() {
    const { editor } = this;
    Object.assign(this.#viewer, {
      onPick: (/** @type {unknown} */ _, /** @type {Point} */ point) => this.#isCurrent && editor.click(point),
      onGrab: (/** @type {unknown} */ _, /** @type {Point} */ point) => (this.#isCurrent ? editor.grab(point) : undefined),
      onHover: (/** @type {Point} */ point) => editor.hover(point),
      onView: () => this.#follow(),
    });
    this.#stage.ariaLabel = 'Map of the farm';
    this.#stage.setAttribute('aria-describedby', 'map-keys');
    this.#stage.addEventListener('keydown', (/** @type {KeyboardEvent} */ event) => this.#isCurrent && pressKey(event, this, this.#viewer));
    one('.choice', this.#panel).onchange = (/** @type {any} */ { target }) => editor.use(target.value);
    one('#map-undo').onclick = () => this.travel('undo');
    one('#map-redo').onclick = () => this.travel('redo');
    one('#map-file').onclick = () => choose(one('[id="farm-field.outline"]').accept)
      .then((files) => this.#addFile(files)).catch(({ message }) => toast(this.form.nameKeysIn(make('span', {}, message))));
  }

  #follow() {
    const { view } = this.#viewer;
    if (Math.hypot(view.x, view.y) < FARTHEST_PX * view.unitsPerPixel) return this.paint();
    const frame = new Frame(this.isOnMap, this.#frame.toPlace(view));
    [this.#frame, this.editor.held, this.editor.isCarrying] = [frame, undefined, false];
    this.#viewer.lookAt({ x: 0, y: 0 });
  }
}
