// The service words its messages for a case file. Here its keys become the form's own labels.
import { link } from '../dom.js';

/** @import { Form } from './form.js' */

// Text in quotes is the user's own. Then come a word in backticks, a path, and the last name of a path.
const KEY = /("[^"]*"|`[^`]+`|\bfields\[\d+\](?:\.\w+)*|\b[a-z]+(?:\.[a-zA-Z]\w*)+(?:\[\d+\](?:\.\w+)?)?|\b[a-z]+[A-Z][a-z]\w*)/;

/** @type {Record<string, string>} Sections that their first key's label would name badly. */
const SECTIONS = {
  field: 'the field',
  fields: 'the fields',
  'field.corner': 'Corner',
  prices: 'Other prices',
  emitter: 'Emitter',
  'water.location': 'Place of the source',
  'water.headWorks': 'Place of the head works',
};

/** @type {[RegExp, string][]} Cures that are written as a file would have them. */
const CURES = [
  [/write type: tank/, 'choose that as water.type'],
  [/as in corner: \{[^}]*\}/, 'under field.corner'],
  [/ as \{coefficient: [^}]*\}/, ' as a price curve'],
  [/ with `--units us`/, ' in US units'],
  [/; (off|10 m|5 m|in format 1 `required`)[^.]*format 1|; in format 1 .*is given| in format 2/, ''],
];

/**
 * What the form calls a key, a section or an item of a list. Undefined if the path is none of them.
 * @param {Form} form
 * @param {string} path
 */
export function labelOf(form, path) {
  const { key, owner } = form.placeOf(path), [, list, number, column] = /^(.*)\[(\d+)\](?:\.(\w+))?$/.exec(key) ?? [];
  if (list && form.entries.has(list)) return `Period ${number}${column ? `, ${column}` : ''}`;
  const label = form.entries.get(key)?.label ?? SECTIONS[key] ?? form.entryAt(path)?.label.split(',')[0];
  return !owner || !label ? label : key === 'field' ? owner : `${label} of ${owner}`;
}

/**
 * Turns the keys in an element's text into links that carry their labels.
 * @param {Form} form
 * @param {HTMLElement} element
 */
export function nameKeysIn(form, element) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT), texts = [];
  while (walker.nextNode()) texts.push(/** @type {Text} */ (walker.currentNode));
  for (const text of texts.filter(({ parentElement }) => !parentElement?.closest('button, bdi'))) {
    const worded = CURES.reduce((words, [cure, plain]) => words.replace(cure, plain), text.data);
    text.replaceWith(...worded.split(KEY).map((part, index) => (index % 2 ? named(part.replaceAll('`', '')) : part)));
  }
  return element;

  /** @param {string} word */
  function named(word) {
    const path = /^[a-z]+[A-Z]\w*$/.test(word) ? [...form.entries.keys()].find((key) => key.endsWith(`.${word}`)) ?? word : word;
    const label = labelOf(form, path), entry = form.entryAt(path);
    return label && entry ? Object.assign(link(label, () => form.goTo(entry, path)), { tabIndex: element.matches('.hint') ? -1 : 0 })
      : label ?? word;
  }
}
