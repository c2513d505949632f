// One key of a form: its control, and the message beside it.
import { one } from './dom.js';

const BARE_NUMBER = /^[-+−]?[\d.,\s]*\d[.,]?(e[-+]?\d+)?$/i;

export class Entry {
  /** A file's content as a case carries it; or only its path, if a case names one that was not given. */
  file;

  constructor(element) {
    this.element = element;
    this.key = element.dataset.key;
    this.label = one('label', element).textContent;
    this.input = one('input, select', element);
    this.unit = one('.unit', element);
    this.isFile = this.input.type === 'file';
    this.isList = element.dataset.takes === 'list';
    this.columns = element.dataset.columns?.split(' ');
  }

  /** As a case file has it. A number takes the chosen unit, unless it was typed with its own. */
  get value() {
    if (this.isFile) return this.file;
    if (this.columns) return this.#rows();
    const typed = this.isList ? this.input.value.split(';') : [this.input.value];
    const parts = typed.map((text) => text.trim()).filter(Boolean).map((text) =>
      this.unit && BARE_NUMBER.test(text) ? `${text} ${this.unit.value}`
        : this.element.dataset.takes === 'number' && Number.isFinite(+text) && `${+text}` === text ? +text : text);
    return parts.length > 1 ? parts : parts[0];
  }

  set value(value) {
    if (this.isFile) {
      this.file = value ?? undefined;
      this.element.classList.toggle('chosen', this.file !== undefined);
      const name = typeof value === 'string' ? value : value?.fileName ?? this.#items(value) ?? 'in the case';
      one('.file-name', this.element).textContent = this.file === undefined ? '' : name;
      return;
    }
    if (this.columns && Array.isArray(value))
      value = value.map((row) => this.columns.map((name) => `${row?.[name] ?? '?'}`.replace(/\s/g, '')).join(' ')).join('; ');
    const texts = (this.isList ? [value ?? []].flat() : [value ?? ''])
      .map((part) => (typeof part === 'object' ? JSON.stringify(part) : `${part}`));
    const { default: usual = '', example = '' } = this.element.dataset;
    if (this.unit) this.unit.value = this.#split(texts[0] || usual || example).unit ?? this.unit.options[0].value;
    const text = texts.map((part) => this.#short(part)).join('; ');
    // A choice that is not on offer is kept, so that its error shows.
    if (this.input.options && ![...this.input.options].some((option) => option.value === text)) this.input.add(new Option(text));
    this.input.value = text;
    this.showDefault();
  }

  showDefault() {
    this.input.placeholder = this.#short(this.element.dataset.default ?? '');
  }

  /** Shows errors, or else a warning; with no content, neither. */
  say(content, isError) {
    one('.message', this.element).replaceChildren(...content);
    this.element.classList.toggle('wrong', isError && content.length > 0);
    this.input.setAttribute('aria-invalid', isError && content.length > 0);
  }

  unfold() {
    for (let fold = this.element; (fold = fold.parentElement.closest('details'));) fold.open = true;
  }

  // Rows have semicolons between them, and values spaces. What is left over stays in the last value, so that its error shows.
  #rows() {
    const rows = this.input.value.split(';').map((row) => row.trim().split(/,?\s+/)).filter(([first]) => first);
    const last = this.columns.length - 1;
    return rows.length === 0 ? undefined : rows.map((cells) => Object.fromEntries(
      this.columns.map((name, index) => [name, index < last ? cells[index] ?? '?' : cells.slice(last).join(' ') || '?'])));
  }

  // The names in a list that the form carries but does not edit.
  #items(value) {
    return this.input.disabled && Array.isArray(value) ? value.map((item) => item?.name).join(', ') : undefined;
  }

  #split(text) {
    const unit = [...this.unit?.options ?? []].map((option) => option.value)
      .find((symbol) => text.endsWith(symbol) && BARE_NUMBER.test(text.slice(0, -symbol.length).trim()));
    return { unit, number: unit && text.slice(0, -unit.length).trim() };
  }

  #short(text) {
    const { unit, number } = this.#split(text);
    return unit && unit === this.unit.value ? number : text;
  }
}
