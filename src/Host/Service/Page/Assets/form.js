// A form that the server made from a key table: its values as a document, and the errors beside them.
import { all, link, make, one, toast } from './dom.js';
import { Entry } from './entry.js';
import { download, inline, named } from './files.js';
import { example, post } from './server.js';
import { recall, recallFiles, remember, rememberFiles } from './storage.js';

export class Form {
  /** Called with the keys that changed; with none if a whole document was loaded. */
  onChange = () => {};

  /** Whether it keeps its own values in the browser. Otherwise whoever loads a document keeps it. */
  keepsItself = true;

  #state;
  #leftOut = [];

  // Another tab has stored its own values, so that ours must all be written again or the two would mix.
  #isOverwritten = false;

  /**
   * @param format That of the documents that it writes.
   * @param keepsHidden Whether values that do not show are still part of the document.
   * @param reword Turns an error that speaks of a file into one that suits the form.
   */
  constructor(id, { format = 1, keepsHidden = false, reword = (error) => error }) {
    Object.assign(this, { id, format, keepsHidden, reword, element: one(`#${id}-form`) });
    this.bench = this.element.closest('.bench');
    this.entries = new Map(all('.entry', this.element).map((element) => [element.dataset.key, new Entry(element)]));
    for (const entry of this.entries.values()) this.#wire(entry);
    for (const hint of all('.hint', this.element)) this.nameKeysIn(hint);
    for (const button of all('[data-save]', this.bench)) button.onclick = () => this.#save().catch((problem) => this.fail(problem));
    addEventListener('storage', ({ key }) => { this.#isOverwritten ||= key === id; });
    one('.flip', this.bench).onclick = () => this.showPane(this.bench.dataset.pane === 'inputs' ? 'results' : 'inputs');
  }

  get name() {
    return this.value('name') ?? `Untitled ${this.id}`;
  }

  get document() {
    const root = { format: this.format };
    for (const entry of this.entries.values()) {
      if (entry.value === undefined || (entry.element.hidden && !this.keepsHidden)) continue;
      const names = entry.key.split('.'), leaf = names.pop();
      names.reduce((section, name) => (section[name] ??= {}), root)[leaf] = entry.value;
    }
    return root;
  }

  /** Which of the entries that have a condition show. */
  set state(state) {
    this.#state = state;
    this.#refresh();
  }

  value(key) {
    return this.entries.get(key)?.value;
  }

  set(values) {
    for (const [key, value] of Object.entries(values)) this.entries.get(key).value = value;
    this.#changed(Object.keys(values));
  }

  /** Returns whether there was anything to bring back. */
  async restore() {
    const texts = recall(this.id), files = await recallFiles(this.id);
    this.#fill((key) => texts?.[key] ?? files?.[key]);
    return texts !== null;
  }

  /** Replaces every value, and offers the old ones back if there were any of the user's own. */
  load(document, leftOut = []) {
    const before = this.#values(() => true);
    if (this.keepsItself && recall(`${this.id}-edited`))
      toast(`This replaced “${this.name}”. `, link('Undo', () => this.#undo(before)));
    else toast();
    this.#leftOut = leftOut;
    this.#fill((key) => key.split('.').reduce((section, name) => section?.[name], document));
    this.#changed([]);
  }

  /** Opens a file, with any that it names and that were chosen along with it. */
  async open(chosen) {
    const file = [/\.ya?ml$/i, /\.json$/i, /./].map((kind) => chosen.find(({ name }) => kind.test(name))).find(Boolean);
    const { document, leftOut } = await post(`${this.id}/open`, file).catch((problem) => {
      throw new Error(problem.message.replace(/^file\.(yaml|json)/gm, () => file.name));
    });
    for (const field of Array.isArray(document.fields) ? document.fields : []) {
      for (const key of ['outline', 'terrain']) {
        const files = typeof field?.[key] === 'string' ? named(field[key], chosen) : [];
        if (files.length > 0) field[key] = await inline(files);
      }
    }
    this.load(document, leftOut);
    for (const entry of this.entries.values()) {
      const files = typeof entry.file === 'string' ? named(entry.file, chosen) : [];
      if (files.length > 0) this.set({ [entry.key]: await inline(files) });
    }
  }

  /** Puts each error and warning beside its entry, or at the top. Returns the first entry that is wrong. */
  report(found, warnings = []) {
    const unsent = [...this.entries.values()].filter((entry) => typeof entry.file === 'string').map((entry) => entry.key);
    const errors = [...new Set(found.filter(({ key }) => !unsent.includes(key)).map(this.reword)),
      ...unsent.map((key) => ({ key, file: '', message: 'The case only names this file. Choose it here.' }))];
    const doubts = warnings.map((text) => ({ key: text.split(': ', 1)[0], file: '', message: text.slice(text.indexOf(': ') + 2) }));
    const notes = [...errors, ...doubts].map((note) => ({ ...note, entry: this.#entryOf(note), isError: errors.includes(note) }));
    for (const entry of this.entries.values()) {
      const own = notes.filter((note) => note.entry === entry);
      entry.say(own.slice(0, 5).map((note) => this.#sentence(note)), own.some((note) => note.isError));
    }
    const loose = [...this.#leftOut.map((note) => ({ ...note, message: `${note.message} It was left out.` })),
      ...notes.filter((note) => !note.entry && note.isError)];
    one('.problems', this.element).replaceChildren(...loose.map((note) => this.#sentence(note)));
    return [...this.entries.values()].find((entry) => entry.element.classList.contains('wrong'));
  }

  /** Shows why a request that the user made has failed, and goes to the first thing to mend. */
  fail(problem) {
    if (problem.name === 'AbortError') return;
    if (!problem.errors?.length) return toast(problem.message);
    const first = this.report(problem.errors);
    for (const entry of this.entries.values()) if (entry.element.classList.contains('wrong')) entry.unfold();
    this.showPane('inputs');
    if (first) this.goTo(first);
    else one('.problems', this.element).scrollIntoView({ block: 'center' });
  }

  goTo(entry) {
    this.showPane('inputs');
    entry.unfold();
    entry.input.focus({ preventScroll: true });
    entry.element.scrollIntoView({ block: 'center' });
  }

  /** A narrow screen has room for only one. */
  showPane(pane) {
    this.bench.dataset.pane = pane;
    one('.flip', this.bench).textContent = pane === 'inputs' ? 'See the results' : 'Change the inputs';
  }

  /** Turns the case keys in an element's text into links that carry their labels. */
  nameKeysIn(element) {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT), texts = [];
    const tabIndex = element.matches('.hint') ? -1 : 0;
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      text.replaceWith(...text.data.replaceAll('`', '').split(/([a-z]+(?:\.[a-zA-Z0-9]+)+)/).map((part, index) => {
        const entry = index % 2 ? this.entries.get(part) : undefined;
        return entry ? Object.assign(link(entry.label, () => this.goTo(entry)), { tabIndex }) : part;
      }));
    }
    return element;
  }

  #wire(entry) {
    if (!entry.isFile) {
      entry.element.addEventListener('input', () => {
        entry.showDefault();
        this.#changed([entry.key]);
      });
      // A unit that was typed moves to the list beside it.
      entry.input.addEventListener('change', () => { if (entry.unit && entry.value) entry.value = entry.value; });
      return;
    }
    const attach = (file) => file.then((value) => this.set({ [entry.key]: value }), (problem) => entry.say([problem.message], true));
    entry.input.onchange = () => {
      if (entry.input.files.length > 0) attach(inline([...entry.input.files])).finally(() => { entry.input.value = ''; });
    };
    one('.remove', entry.element).onclick = () => {
      this.set({ [entry.key]: undefined });
      entry.input.focus();
    };
    for (const offer of all('[data-offer]', entry.element)) offer.onclick = () => attach(example(this.id, offer.dataset.offer));
  }

  #fill(valueOf) {
    for (const entry of this.entries.values()) entry.value = valueOf(entry.key);
    this.#refresh();
  }

  #values(which) {
    return Object.fromEntries([...this.entries.values()].filter(which).map((entry) => [entry.key, entry.value]));
  }

  #undo(values) {
    this.#fill((key) => values[key]);
    this.#changed([]);
    remember(`${this.id}-edited`, true);
    toast();
  }

  #changed(keys) {
    if (this.keepsItself) this.#keep(keys);
    this.#refresh();
    this.onChange(keys);
  }

  #keep(keys) {
    remember(this.id, this.#values((entry) => !entry.isFile));
    remember(`${this.id}-edited`, keys.length > 0);
    if (this.#isOverwritten || keys.length === 0 || keys.some((key) => this.entries.get(key).isFile))
      rememberFiles(this.id, this.#values((entry) => entry.isFile));
    this.#isOverwritten = false;
  }

  #refresh() {
    one('h1 bdi', this.element).textContent = this.name;
    for (const group of all('.group', this.element)) {
      const entries = all('.entry', group).map((element) => this.entries.get(element.dataset.key));
      for (const { element } of entries)
        element.hidden = Boolean(element.dataset.when) && !element.dataset.when.split(' ').includes(this.#state);
      const shown = entries.filter(({ element }) => !element.hidden);
      group.hidden = shown.length === 0;
      one('.digest', group).textContent = shown.filter((entry) => entry.value !== undefined && (entry.unit || entry.isFile))
        .map((entry) => (entry.isFile ? one('.file-name', entry.element).textContent : [entry.value].flat().join(', ')))
        .slice(0, 3).join(' · ');
    }
  }

  // An error names its key, a section, or the upload that it is in.
  #entryOf({ key, file }) {
    const shown = [...this.entries.values()].filter((entry) => !entry.element.hidden);
    return shown.find((entry) =>
      entry.isFile && (file === entry.file?.fileName || file.startsWith(`${entry.key}.`) || key.startsWith(entry.key)))
      ?? shown.find((entry) => entry.key === key || key.startsWith(`${entry.key}[`))
      ?? shown.find((entry) => entry.key.startsWith(`${key}.`));
  }

  #sentence({ entry, key, file, line, message }) {
    const inUpload = entry?.isFile && file === entry.file?.fileName;
    const subject = inUpload ? [line && `Line ${line}`, key].filter(Boolean).join(', ') : entry?.key === key ? '' : key;
    const opening = subject ? `${subject}: ` : /^(is|has|holds|must|needs|cannot|takes|would|comes) /.test(message) ? 'This ' : '';
    return this.nameKeysIn(make('span', {}, opening ? opening + message : message[0].toUpperCase() + message.slice(1)));
  }

  async #save() {
    download(await post(`${this.id}/save`, this.document));
  }
}
