// One key of a form: its control, and the marks and messages beside it.
import { all, one } from '../dom.js';
import { BARE_NUMBER, UnitList } from './quantity.js';

/** @typedef {{ text: string, isAssumed: boolean }} Taken What a key takes from elsewhere while it is left empty. */

/** @param {unknown} value */
const textOf = (value) => (typeof value === 'object' ? JSON.stringify(value) : `${value}`);

/** @param {HTMLElement} element */
export function entryFor(element) {
  if (element.matches('.file')) return new FileEntry(element);
  if (element.matches('.rows')) return new RowsEntry(element);
  return one('select.value', element) ? new ChoiceEntry(element) : new TextEntry(element);
}

export class Entry {
  /** @type {(value: any) => void} Called with what the user has put in, as a case has it. */
  onInput = () => {};

  /** @type {any} What the control stands for. While that is the case's value, the control is left as the user has it. */
  value;

  /** @type {Taken | undefined} */
  taken;

  /** @type {UnitList | undefined} */
  units;

  isNeeded = false;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.key = element.dataset.key ?? '';
    /** @type {HTMLInputElement & HTMLSelectElement} */
    this.input = one('.control > *', element);
  }

  /** @returns {string} */
  get label() {
    return one('label', this.element).textContent;
  }

  get isAssumed() {
    return this.value === undefined && Boolean(this.taken?.isAssumed);
  }

  /** What it stands for, in a few words. */
  get words() {
    return textOf(this.value ?? this.taken?.text ?? '');
  }

  /**
   * @param {any} value
   * @param {Taken | undefined} taken
   * @param {boolean} afresh Whether to write the control again even for the same value.
   */
  show(value, taken, afresh) {
    const isNew = afresh || value !== this.value;
    [this.value, this.taken] = [value, taken];
    if (isNew) this.write();
    this.mark();
  }

  /** Puts the value in the control. */
  write() {}

  /** Shows where the value comes from, if not from the user. */
  mark() {
    const tag = this.value !== undefined ? '' : this.isNeeded ? 'needed' : this.isAssumed ? 'assumed' : this.taken ? 'as all fields' : '';
    Object.assign(one('.tag', this.element), { textContent: tag, className: `tag ${tag.split(' ')[0]}` });
  }

  /** @param {any} value */
  give(value) {
    this.value = value;
    this.onInput(value);
  }

  /**
   * Shows errors, or else warnings; with no content, neither.
   * @param {(Node | string)[]} content
   * @param {boolean} isError
   */
  say(content, isError) {
    one('.message', this.element).replaceChildren(...content);
    this.element.classList.toggle('wrong', isError && content.length > 0);
    if (!this.input.matches('button')) this.input.setAttribute('aria-invalid', `${isError && content.length > 0}`);
  }

  unfold() {
    for (let fold = this.element.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null) fold.open = true;
  }
}

class TextEntry extends Entry {
  // A unit that the user picked for an empty entry must wait for its number.
  #isUnitPicked = false;

  /** @param {HTMLElement} element */
  constructor(element) {
    super(element);
    const select = one('.unit', element);
    this.units = select ? new UnitList(select, { metric: element.dataset.metric, us: element.dataset.us }) : undefined;
    element.addEventListener('input', ({ target }) => {
      this.#isUnitPicked ||= target === select;
      this.give(this.#read());
    });
    // A unit that was typed moves to the list beside it.
    this.input.addEventListener('change', () => { if (select && this.value !== undefined) this.#fill([this.value].flat()); });
  }

  get words() {
    return [this.value ?? this.taken?.text ?? []].flat().map((part) => this.units?.inPageSystem(textOf(part)) ?? textOf(part)).join(', ');
  }

  write() {
    const parts = this.element.dataset.takes === 'list' ? [this.value ?? []].flat() : [this.value ?? ''];
    this.#isUnitPicked = false;
    this.#fill(parts.map((part) => this.units?.inPageSystem(textOf(part)) ?? textOf(part)));
  }

  mark() {
    super.mark();
    const usual = this.taken?.text ?? this.element.dataset.default ?? '', { units } = this;
    if (units && this.value === undefined && !this.#isUnitPicked && document.activeElement !== this.input)
      units.select.value = units.usualSymbol;
    this.input.placeholder = units ? this.#short(units.converted(usual, units.select.value)) : usual;
  }

  /** @param {string[]} texts */
  #fill(texts) {
    if (this.units) this.units.select.value = this.units.split(texts[0] ?? '')?.unit.value ?? this.units.usualSymbol;
    this.input.value = texts.map((text) => this.#short(text)).join('; ');
  }

  // A number takes the chosen unit, unless it was typed with its own.
  #read() {
    const { takes } = this.element.dataset, typed = takes === 'list' ? this.input.value.split(';') : [this.input.value];
    const parts = typed.map((text) => text.trim()).filter(Boolean).map((text) =>
      (this.units && BARE_NUMBER.test(text) ? `${text} ${this.units.select.value}`
        : takes === 'number' && Number.isFinite(+text) && `${+text}` === text ? +text : text));
    return parts.length > 1 ? parts : parts[0];
  }

  /** @param {string} text */
  #short(text) {
    const typed = this.units?.split(text);
    return typed?.unit.selected ? typed.number : text;
  }
}

class ChoiceEntry extends Entry {
  #otherwise = this.input.options[0].text;

  /** @param {HTMLElement} element */
  constructor(element) {
    super(element);
    this.input.oninput = () => this.give(this.input.value || undefined);
  }

  write() {
    const text = textOf(this.value ?? '');
    // A choice that is not on offer is kept, so that its error shows.
    if (!this.#option(text)) this.input.add(new Option(text));
    this.input.value = text;
  }

  mark() {
    super.mark();
    const taken = this.value === undefined ? this.taken?.text : undefined;
    this.input.options[0].text = taken ? this.#option(taken)?.text ?? taken : this.#otherwise;
    this.input.classList.toggle('empty', this.value === undefined);
  }

  /** @param {string} text */
  #option(text) {
    return [...this.input.options].find(({ value }) => value === text);
  }
}

/** Its value is a file's content as a case carries it; or only its path, if a case names one that was not given. */
export class FileEntry extends Entry {
  get words() {
    const file = this.value ?? this.taken?.text;
    if (typeof file === 'string') return file.replace(/^built-in\/.*/, 'built-in list');
    if (Array.isArray(file)) return `${file.length} rows`;
    // The map writes its shapes as tables of points, whose names would mean nothing to the user.
    return /^(name,)?ring,/.test(file?.text) ? `${file.text.trim().split('\n').length - 1} points` : file?.fileName ?? 'in the case';
  }

  mark() {
    super.mark();
    this.element.classList.toggle('chosen', this.value !== undefined);
    this.element.classList.toggle('filled', (this.value ?? this.taken) !== undefined);
    one('.file-name', this.element).textContent = this.value === undefined ? '' : this.words;
  }
}

/** A list whose items are each typed as a row. */
class RowsEntry extends Entry {
  /** @type {HTMLOListElement} */
  #list = one('ol', this.element);

  /** @param {HTMLElement} element */
  constructor(element) {
    super(element);
    this.input.onclick = () => {
      one('input', this.#add({})).focus();
      this.#give();
    };
    this.#list.oninput = () => this.#give();
  }

  write() {
    this.#list.replaceChildren();
    for (const row of [this.value ?? []].flat()) this.#add(row);
  }

  /** @param {Record<string, unknown> | null} row */
  #add(row) {
    const item = one('template', this.element).content.firstElementChild.cloneNode(true);
    for (const cell of all('input', item)) cell.value = textOf(row?.[cell.dataset.column] ?? '');
    one('button', item).onclick = () => {
      item.remove();
      this.input.focus();
      this.#give();
    };
    return this.#list.appendChild(item);
  }

  #give() {
    const rows = all('li', this.#list).map((item) => Object.fromEntries(
      all('input', item).filter((cell) => cell.value.trim()).map((cell) => [cell.dataset.column, cell.value.trim()])));
    this.give(rows.length > 0 ? rows : undefined);
  }
}
