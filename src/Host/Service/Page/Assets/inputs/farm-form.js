// The farm's form. Among several fields, its entries show the values of one of them, or those of them all.
import { all, link, make, one, toast } from '../dom.js';
import { Form } from './form.js';
import { inFormsTerms } from './needs.js';
import { inField, valueAt, withValues } from './paths.js';
import { system } from './quantity.js';

/** @import { Backdrop } from '../map/picture.js' */
/** @import { Entry, Taken } from './entry.js' */
/** @import { Note } from './notes.js' */
/** @import { Tree } from './paths.js' */

// The weather is the same on every field, unless a case says otherwise.
const SHARED = ['crop.referenceEt'];

const POINTS = ['location', 'headWorks'], CHOOSES_SHAPE = /^(field|fields\[\d+\])\.(outline|feature|layer)$/;
const RECTANGLE = ['length', 'width', 'corner'], IN_FILE = ['feature', 'layer'], OUTLINE = [...IN_FILE, 'rowDirection', 'headland'];

/**
 * @param {string} section
 * @param {string[]} names
 */
const without = (section, names) => Object.fromEntries(names.map((name) => [`${section}.${name}`, undefined]));

export class FarmForm extends Form {
  /** @type {Backdrop | undefined} The user's picture behind the map. It is no part of the document. */
  backdrop;

  /** @type {() => void} Called when the entries turn to another field. */
  onScope = () => {};

  /** @type {Record<string, Taken>[]} For the farm, and then for each field. */
  #taken = [];

  /** @type {number | undefined} */
  #scope;

  constructor() {
    super('farm', 2);
    one('.scopes', this.element).onchange = (/** @type {any} */ { target }) => { this.scope = target.value ? +target.value : undefined; };
  }

  /** @returns {Tree[]} Empty for a farm with the one field. */
  get fields() {
    return this.value('fields') ?? [];
  }

  /** The field whose values show, counted from 0. Undefined for the whole farm's. */
  get scope() {
    return this.#scope !== undefined && this.#scope < this.fields.length ? this.#scope : undefined;
  }

  set scope(index) {
    if (index === this.#scope) return;
    this.#scope = index;
    this.refresh(true);
    this.onScope();
  }

  /** The path of the field whose shape the entries show, if they show one. */
  get fieldPath() {
    return this.fields.length === 0 ? 'field' : this.scope === undefined ? undefined : inField(this.scope, 'field');
  }

  get otherPane() {
    return 'Map and results';
  }

  /** @param {Record<string, Taken>[]} taken */
  set taken(taken) {
    this.#taken = taken;
    this.refresh();
  }

  /**
   * An empty document is a new farm, which starts with the built-in prices.
   * @param {Tree} document
   * @param {Note[]} [leftOut]
   */
  load(document, leftOut) {
    [this.backdrop, this.#scope, this.#taken] = [undefined, undefined, []];
    super.load(Object.keys(document).length > 0 ? document : { presets: { prices: system() } }, leftOut);
  }

  /**
   * Also removes what a change of outline leaves without meaning.
   * @param {Tree} values
   */
  set(values) {
    const [, field, name] = Object.keys(values).map((path) => CHOOSES_SHAPE.exec(path)).find(Boolean) ?? [];
    if (!field) return super.set(values);
    const stale = name !== 'outline' ? [] : values[`${field}.outline`] === undefined ? OUTLINE : [...RECTANGLE, ...IN_FILE];
    const hadLand = (this.value(`${field}.outline`) ?? this.value(`${field}.length`)) !== undefined;
    const losesSource = hadLand && this.fields.length <= 1 && this.value('water.location') !== undefined;
    super.set({ ...without(field, stale), ...values, ...losesSource && this.withoutSource() });
  }

  /** The values that remove a source which belonged to another field. The user is offered it back. */
  withoutSource() {
    const old = Object.fromEntries(POINTS.map((point) => [`water.${point}`, this.value(`water.${point}`)]));
    const offer = link('Keep it where it was', () => {
      this.set(old);
      toast();
    });
    toast('The source belonged to the old field, so place it again. ', offer);
    return without('water', POINTS);
  }

  /**
   * @param {Note[]} errors
   * @param {string[]} [warnings]
   */
  report(errors, warnings) {
    return super.report(inFormsTerms(this, errors), warnings);
  }

  /** @param {boolean} afresh */
  refresh(afresh = false) {
    super.refresh(afresh);
    this.#listScopes();
    for (const whose of all('.whose', this.element)) {
      const isScoped = this.fields.length > 0 && one('[data-scope]:not([hidden])', whose.closest('.step, .group'));
      whose.textContent = !isScoped ? '' : this.scope === undefined ? 'all fields' : this.#nameOf(this.scope);
    }
  }

  /** @param {Entry} entry */
  pathOf({ key, element }) {
    const own = this.scope !== undefined && element.dataset.scope ? inField(this.scope, key) : key;
    return SHARED.includes(key) && this.value(own) === undefined ? key : own;
  }

  /** @param {string} path */
  placeOf(path) {
    const [, number, rest] = /^fields\[(\d+)\]\.?(.*)/.exec(path) ?? [];
    if (!number) return { key: path };
    const isOwn = rest === '' || [...this.entries.keys()].some((key) => `${key}.`.startsWith(`field.${rest}.`));
    return { key: isOwn ? `field${rest && '.'}${rest}` : rest, owner: this.#nameOf(+number - 1), index: +number - 1 };
  }

  /** @param {string} path */
  isInView(path) {
    return [undefined, this.scope].includes(this.placeOf(path).index);
  }

  /** @param {string} path */
  bringIntoView(path) {
    const entry = this.entryAt(path);
    if (entry?.element.dataset.scope && this.pathOf(entry) !== path) this.scope = this.placeOf(path).index;
  }

  /** @param {Entry} entry */
  takenBy(entry) {
    const taken = this.#taken[(this.scope ?? -1) + 1]?.[entry.key], farms = this.value(entry.key);
    // What was typed here and has just been cleared is taken from nowhere.
    return taken?.isAssumed || (farms !== undefined && this.pathOf(entry) !== entry.key) ? taken : undefined;
  }

  /** @param {Entry} entry Any value that counts is shown, even where it has no place. */
  shows(entry) {
    return entry.value !== undefined || super.shows(entry);
  }

  /** @param {Tree} [document] */
  filePaths(document) {
    const keys = super.filePaths(), fields = document ? document.fields : this.fields, own = keys.filter((key) => key.startsWith('field.'));
    return [...keys, ...Array.isArray(fields) ? fields.flatMap((_, index) => own.map((key) => inField(index, key))) : []];
  }

  /** @param {Tree} document */
  known(document) {
    const scoped = [...this.entries.values()].filter(({ element }) => element.dataset.scope).map(({ key }) => key.replace(/^field\./, ''));
    const fields = (Array.isArray(document.fields) ? document.fields : [])
      .map((field) => withValues({}, Object.fromEntries(scoped.map((key) => [key, valueAt(field, key)]))));
    return withValues(super.known(document), fields.length > 0 ? { field: undefined, fields } : without('field', ['name', 'corner']));
  }

  /** @param {number} index */
  #nameOf(index) {
    return `${this.value(`fields[${index + 1}].name`) ?? `Field ${index + 1}`}`;
  }

  #listScopes() {
    const bar = one('.scopes', this.element), list = one('.choice', bar);
    const names = ['All fields', ...this.fields.map((_, index) => this.#nameOf(index))];
    bar.hidden = this.fields.length === 0;
    // The buttons stay, so that the one with the focus keeps it.
    if (list.children.length !== names.length) {
      list.replaceChildren(...names.map((_, index) =>
        make('label', {}, make('input', { type: 'radio', name: 'scope', value: index > 0 ? index - 1 : '' }), make('bdi'))));
    }
    for (const [index, label] of all('label', list).entries()) {
      one('bdi', label).textContent = names[index];
      one('input', label).checked = index - 1 === (this.scope ?? -1);
    }
  }
}
