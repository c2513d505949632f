// A form that the server made from a key table. It holds a document, of which its entries are views.
import { all, link, one, toast } from '../dom.js';
import { download, inline, named } from '../files.js';
import { example, post } from '../server.js';
import { recall, recallFiles, remember, rememberFiles } from '../storage.js';
import { entryFor, FileEntry } from './entry.js';
import { nameKeysIn } from './key-names.js';
import { showNotes, warningOf } from './notes.js';
import { valueAt, withValues } from './paths.js';

/** @import { Entry, Taken } from './entry.js' */
/** @import { Note } from './notes.js' */
/** @import { Tree } from './paths.js' */

export class Form {
  /** @type {(paths: string[]) => void} Called with the paths that changed; with none if a whole document was loaded. */
  onChange = () => {};

  /** Whether it keeps its own values in the browser. Otherwise whoever loads a document keeps it. */
  keepsItself = true;

  /** @type {Tree} */
  #tree = {};

  /** @type {string[]} */
  #states = [];

  /** @type {Note[]} */
  #leftOut = [];

  /** @type {Note[]} */
  #notes = [];

  /**
   * @param {string} id
   * @param {number} format That of the documents that it writes.
   */
  constructor(id, format) {
    this.id = id;
    this.format = format;
    /** @type {HTMLFormElement} */
    this.element = one(`#${id}-form`);
    this.bench = /** @type {HTMLElement} */ (this.element.closest('.bench'));
    /** @type {Map<string, Entry>} */
    this.entries = new Map(all('.entry', this.element).map((element) => [element.dataset.key, entryFor(element)]));
    for (const entry of this.entries.values()) this.#wire(entry);
    for (const hint of all('.hint', this.element)) this.nameKeysIn(hint);
    for (const button of all('[data-save]', this.bench))
      button.onclick = () => post(`${id}/save`, this.document).then(download, (problem) => this.fail(problem));
    one('.flip', this.bench).onclick = () => this.showPane(this.bench.dataset.pane === 'inputs' ? 'results' : 'inputs');
    one('#units').addEventListener('change', () => this.refresh(true));
  }

  /** @returns {string} */
  get name() {
    return this.value('name') ?? `Untitled ${this.id}`;
  }

  /** @returns {Tree} */
  get document() {
    return { format: this.format, ...structuredClone(this.#tree) };
  }

  /** @param {string[]} states They say which of the entries that have a condition show. */
  set states(states) {
    this.#states = states;
    this.refresh();
  }

  /** @param {string} path */
  value(path) {
    return valueAt(this.#tree, path);
  }

  /** @param {Tree} values By their paths. */
  set(values) {
    this.#tree = withValues(this.#tree, values);
    this.#changed(Object.keys(values));
  }

  /**
   * Replaces every value, and offers the old ones back if there were any of the user's own.
   * @param {Tree} document
   * @param {Note[]} leftOut What it held that the form has no place for.
   */
  load(document, leftOut = []) {
    const before = this.#tree;
    const isEdited = this.keepsItself && recall(`${this.id}-edited`);
    if (isEdited) toast(`This replaced “${this.name}”. `, link('Undo', () => this.#undo(before)));
    else toast();
    this.#leftOut = leftOut.map((note) => ({ ...note, key: `“${note.key}”`, message: `${note.message} It was left out.` }));
    this.#tree = this.known(document);
    this.#changed([]);
  }

  /** Brings back what was kept in the browser, and returns whether there was anything. */
  async restore() {
    const texts = recall(this.id);
    this.#tree = this.known(withValues({}, { ...texts, ...await recallFiles(this.id) }));
    this.refresh(true);
    return texts !== null;
  }

  /**
   * Opens a file, with any that it names and that were chosen along with it.
   * @param {File[]} chosen
   */
  async open(chosen) {
    const file = [/\.ya?ml$/i, /\.json$/i, /./].map((kind) => chosen.find(({ name }) => kind.test(name))).find(Boolean);
    const { document, leftOut } = await post(`${this.id}/open`, file).catch((problem) => {
      throw new Error(problem.message.replace(/^file\.(yaml|json)/gm, () => file?.name));
    });
    /** @type {Tree} */
    const files = {};
    for (const path of this.filePaths(document)) {
      const name = valueAt(document, path), found = typeof name === 'string' ? named(name, chosen) : [];
      if (found.length > 0) files[path] = await inline(found);
    }
    this.load(withValues(document, files), leftOut);
  }

  /**
   * Puts each error and warning beside its entry, or at the top. Returns the path of the first thing that is wrong.
   * @param {Note[]} errors
   * @param {string[]} warnings
   */
  report(errors, warnings = []) {
    const unsent = this.filePaths().filter((path) => typeof this.value(path) === 'string' && !this.value(path).startsWith('built-in/'));
    this.#notes = [...this.#leftOut, ...errors.filter(({ key }) => !unsent.includes(key)),
      ...unsent.map((key) => ({ key, message: 'The case only names this file. Choose it here.' })), ...warnings.map(warningOf)];
    return showNotes(this, this.#notes);
  }

  /**
   * Shows why a request that the user made has failed, and goes to the first thing to mend.
   * @param {Error & { errors?: Note[] }} problem
   */
  fail(problem) {
    if (problem.name === 'AbortError') return;
    if (!problem.errors?.length) return toast(problem.message);
    const path = this.report(problem.errors), first = path && this.entryAt(path);
    for (const entry of this.entries.values()) if (entry.element.matches('.wrong')) entry.unfold();
    this.showPane('inputs');
    if (first) this.goTo(first, path);
    else one('.problems', this.element).scrollIntoView({ block: 'center' });
  }

  /**
   * @param {Entry} entry
   * @param {string} [path] Which of the values that it can show is meant.
   */
  goTo(entry, path) {
    if (path) this.bringIntoView(path);
    this.showPane('inputs');
    entry.unfold();
    entry.input.focus({ preventScroll: true });
    entry.element.scrollIntoView({ block: 'center' });
  }

  /** @param {'inputs' | 'results'} pane A narrow screen has room for only one. */
  showPane(pane) {
    this.bench.dataset.pane = pane;
    one('.flip', this.bench).textContent = pane === 'inputs' ? this.otherPane : 'Change the inputs';
  }

  get otherPane() {
    return 'See the results';
  }

  /** @param {HTMLElement} element */
  nameKeysIn(element) {
    return nameKeysIn(this, element);
  }

  /**
   * The entry of a key, of a list's item, or the first of a section.
   * @param {string} path
   */
  entryAt(path) {
    const [key] = this.placeOf(path).key.split('[');
    const within = [...this.entries.values()].filter((entry) => entry.key.startsWith(`${key}.`));
    return this.entries.get(key) ?? within.find((entry) => !entry.element.hidden) ?? within.at(0);
  }

  /**
   * Shows the document again.
   * @param {boolean} afresh Whether even entries whose values are the same are written again, as for other units.
   */
  refresh(afresh = false) {
    one('h1 bdi', this.element).textContent = this.name;
    for (const entry of this.entries.values()) {
      entry.show(this.value(this.pathOf(entry)), this.takenBy(entry), afresh);
      entry.element.hidden = !this.shows(entry);
    }
    for (const group of all('.group', this.element)) {
      const shown = [...this.entries.values()].filter(({ element }) => !element.hidden && group.contains(element));
      group.hidden = shown.length === 0;
      one('.digest', group).textContent = shown.filter((entry) => entry.value !== undefined && (entry.units || entry instanceof FileEntry))
        .slice(0, 3).map((entry) => entry.words).join(' · ');
    }
    if (afresh) showNotes(this, this.#notes);
  }

  // A form whose entries serve several items in turn replaces the following.

  /** @param {Entry} entry */
  pathOf(entry) {
    return entry.key;
  }

  /**
   * @param {string} path
   * @returns {{ key: string, owner?: string }} The entry's key, and the name of the item that the path is in.
   */
  placeOf(path) {
    return { key: path };
  }

  /** @type {(path: string) => boolean} */
  isInView() {
    return true;
  }

  /** @type {(path: string) => void} */
  bringIntoView() {}

  /** @type {(entry: Entry) => Taken | undefined} */
  takenBy() {
    return undefined;
  }

  /** @param {Entry} entry */
  shows({ element }) {
    return element.dataset.when?.split(' ').some((state) => this.#states.includes(state)) ?? true;
  }

  /** @type {(document?: Tree) => string[]} */
  filePaths() {
    return [...this.entries.values()].filter((entry) => entry instanceof FileEntry).map((entry) => entry.key);
  }

  /**
   * Only the keys that have entries.
   * @param {Tree} document
   */
  known(document) {
    return withValues({}, Object.fromEntries([...this.entries.keys()].map((key) => [key, valueAt(document, key)])));
  }

  /** @param {Entry} entry */
  #wire(entry) {
    entry.onInput = (value) => this.set({ [this.pathOf(entry)]: value });
    if (!(entry instanceof FileEntry)) return;
    const attach = (/** @type {Promise<unknown>} */ file) => file.then(entry.onInput, (problem) => entry.say([problem.message], true));
    entry.input.onchange = () => {
      const files = [...entry.input.files ?? []];
      if (files.length > 0) attach(inline(files)).finally(() => { entry.input.value = ''; });
    };
    one('.remove', entry.element).onclick = () => {
      entry.onInput(undefined);
      entry.input.focus();
    };
    for (const offer of all('[data-offer]', entry.element)) offer.onclick = () => attach(example(this.id, offer.dataset.offer));
  }

  /** @param {Tree} tree */
  #undo(tree) {
    this.#tree = tree;
    this.#changed([]);
    remember(`${this.id}-edited`, true);
    toast();
  }

  /** @param {string[]} paths */
  #changed(paths) {
    if (paths.length === 0) this.#notes = this.#leftOut;
    if (this.keepsItself) this.#keep(paths);
    this.refresh(paths.length === 0);
    this.onChange(paths);
  }

  /**
   * Files may be too large to keep with the text. Both are always written, or another tab's would mix with ours.
   * @param {string[]} paths
   */
  #keep(paths) {
    const files = this.filePaths();
    const valuesOf = (/** @type {string[]} */ keys) => Object.fromEntries(keys.map((key) => [key, this.value(key)]));
    remember(this.id, valuesOf([...this.entries.keys()].filter((key) => !files.includes(key))));
    remember(`${this.id}-edited`, paths.length > 0);
    rememberFiles(this.id, valuesOf(files));
  }
}
