// Shows a price list as a table, and puts the edited rows in the case once the service can read them.
import { all, make, one, toast } from '../dom.js';
import { post } from '../server.js';
import { BARE_NUMBER } from './quantity.js';

/** @import { Entry } from './entry.js' */
/** @import { FarmForm } from './farm-form.js' */
/** @import { Note } from './notes.js' */

/** @typedef {Record<string, string | number>} Row */
/** @typedef {{ key: string, label: string, isNumber: boolean, unit?: string, isShown?: boolean }} Column */

// A supplier's list may have thousands, and a table of so many inputs is slow.
const MOST_SHOWN = 150;

/** @type {HTMLDialogElement} */
const dialog = one('#list-dialog');

/**
 * @param {FarmForm} form
 * @param {Entry} entry
 */
export async function editList(form, entry) {
  try {
    const { columns, rows } = await read(entry, JSON.stringify(entry.value ?? entry.taken?.text));
    new ListTable(entry, columns, rows).open(() => form.set({ [entry.key]: rows }));
  } catch (problem) {
    toast(`Mend the list's file before you edit it here.\n${/** @type {Error} */ (problem).message}`);
  }
}

/**
 * @param {Entry} entry
 * @param {string} json The list, as the case has it.
 */
const read = (entry, json) =>
  post('farm/list', new File([`{"format": 2, "catalog": {"${entry.key.split('.')[1]}": ${json}}}`], 'list.json'));

/**
 * The unit that every cell of a column has, which then goes in its heading.
 * @param {Row[]} rows
 * @param {string} key
 */
function sharedUnit(rows, key) {
  const units = new Set(rows.filter((row) => key in row).map((row) => /^[-+]?[\d.]+(?:e[-+]?\d+)? (.+)$/i.exec(`${row[key]}`)?.[1]));
  return units.size === 1 ? [...units][0] : undefined;
}

class ListTable {
  /** @type {HTMLInputElement} */
  #filter = one('#list-filter');

  /** @type {Set<Row | undefined>} */
  #wrong = new Set();

  #isEdited = false;

  /**
   * @param {Entry} entry
   * @param {Column[]} columns
   * @param {Row[]} rows They are edited in place.
   */
  constructor(entry, columns, rows) {
    this.entry = entry;
    this.rows = rows;
    const rank = (/** @type {Column} */ { key }) => (['name', 'price'].includes(key) ? 0 : 1);
    this.columns = columns.toSorted((a, b) => rank(a) - rank(b)).map((column) =>
      ({ ...column, unit: column.isNumber ? sharedUnit(rows, column.key) : undefined, isShown: rows.some((row) => column.key in row) }));
  }

  /** @param {() => void} keep */
  open(keep) {
    one('#list-title').textContent = this.entry.label;
    one('.message', dialog).replaceChildren();
    this.#filter.value = '';
    this.#filter.oninput = () => this.#show();
    one('#list-add').onclick = () => {
      this.rows.unshift({});
      this.#changed();
      one('tbody input', dialog).focus();
    };
    one('#list-column').onchange = (/** @type {any} */ { target }) => {
      for (const column of this.columns) column.isShown ||= column.key === target.value;
      this.#show();
    };
    one('#list-cancel').onclick = () => dialog.close();
    one('#list-keep').onclick = async () => {
      if (this.#isEdited && !await this.#check()) return;
      if (this.#isEdited) keep();
      dialog.close();
    };
    // A stray Escape must not lose a hundred prices.
    dialog.oncancel = (event) => { if (this.#isEdited) event.preventDefault(); };
    this.#show();
    dialog.showModal();
  }

  #changed() {
    this.#isEdited = true;
    this.#filter.value = '';
    this.#show();
  }

  #show() {
    const columns = this.columns.filter(({ isShown }) => isShown), wanted = this.#filter.value.trim().toLowerCase();
    const found = this.rows.filter((row) => Object.values(row).join(' ').toLowerCase().includes(wanted));
    const shown = found.filter((row, index) => index < MOST_SHOWN || this.#wrong.has(row));
    const isBuiltIn = typeof (this.entry.value ?? this.entry.taken?.text) === 'string';
    one('#list-note').textContent = `${shown.length < this.rows.length ? `${shown.length} of ` : ''}${this.rows.length} rows. `
      + (isBuiltIn ? 'These prices are illustrative: any that you leave stay so.' : 'Changes go into this farm, not into your file.');
    const headings = columns.map(({ label, unit, isNumber }) =>
      make('th', { className: isNumber ? 'n' : '' }, unit ? `${label} (${unit.replaceAll(' ', '\u00a0')})` : label));
    one('thead', dialog).replaceChildren(make('tr', {}, ...headings, make('td')));
    one('tbody', dialog).replaceChildren(...shown.map((row) => this.#row(row, columns)));
    one('#list-column').replaceChildren(new Option('Add a column…', ''),
      ...this.columns.filter(({ isShown }) => !isShown).map(({ key, label }) => new Option(label, key)));
  }

  /**
   * @param {Row} row
   * @param {Column[]} columns
   */
  #row(row, columns) {
    const name = row.name ?? `row ${this.rows.indexOf(row) + 1}`;
    const cells = columns.map(({ key, label, unit, isNumber }) => {
      const text = `${row[key] ?? ''}`;
      const input = make('input', { type: 'text', ariaLabel: `${label} of ${name}`,
        value: unit && text.endsWith(` ${unit}`) ? text.slice(0, -unit.length - 1) : text });
      input.oninput = () => {
        const typed = input.value.trim();
        this.#isEdited = true;
        if (typed) row[key] = unit && BARE_NUMBER.test(typed) ? `${typed} ${unit}` : typed;
        else delete row[key];
      };
      return make('td', { className: isNumber ? 'n' : key }, input);
    });
    const remove = make('button', { type: 'button', className: 'link', ariaLabel: `Remove ${name}` }, 'Remove');
    remove.onclick = () => {
      this.rows.splice(this.rows.indexOf(row), 1);
      this.#isEdited = true;
      this.#show();
      this.#filter.focus();
    };
    return make('tr', { className: this.#wrong.has(row) ? 'wrong' : '' }, ...cells, make('td', {}, remove));
  }

  // With each row on a line of its own, an error's line tells its row.
  async #check() {
    try {
      await read(this.entry, `[\n${this.rows.map((row) => JSON.stringify(row)).join(',\n')}]`);
      return true;
    } catch (problem) {
      const { errors = [], message } = /** @type {Error & { errors?: Note[] }} */ (problem);
      const rowAt = (/** @type {number | null | undefined} */ line) => this.rows[(line ?? 0) - 2];
      this.#wrong = new Set(errors.map(({ line }) => rowAt(line)));
      one('.message', dialog).replaceChildren(...errors.length === 0 ? [message] : errors.map(({ line, key, message: fault }) => {
        const row = rowAt(line), column = this.columns.find((each) => key.endsWith(`.${each.key}`));
        if (column) column.isShown = true;
        const where = [row && (row.name ?? `Row ${this.rows.indexOf(row) + 1}`), column?.label.toLowerCase()].filter(Boolean).join(', ');
        return make('span', {}, `${where || 'The list'}: ${fault.replace(/on line (\d+)/, (_, other) => `in row ${other - 1}`)}`);
      }));
      this.#changed();
      all('tr.wrong', dialog)[0]?.scrollIntoView({ block: 'center' });
      return false;
    }
  }
}
