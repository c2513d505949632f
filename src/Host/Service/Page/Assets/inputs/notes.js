// Puts the service's errors and warnings beside the entries that they are about.
import { link, make, one } from '../dom.js';
import { labelOf, nameKeysIn } from './key-names.js';

/** @import { Form } from './form.js' */

/**
 * @typedef {object} Note
 * @property {string} key
 * @property {string} message
 * @property {string} [file]
 * @property {number | null} [line]
 * @property {boolean} [isWarning]
 */

const MOST_BESIDE_ENTRY = 5;

/**
 * A warning is one text: a key or a file, perhaps a line, and what is doubtful.
 * @param {string} text
 * @returns {Note}
 */
export function warningOf(text) {
  const [, subject = '', line, message = text] = /^(?:case\.json(?::\d+)?: )?(.*?)(?::(\d+))?: (.*)$/s.exec(text) ?? [];
  return { key: subject, file: subject, line: line ? +line : null, message, isWarning: true };
}

/**
 * Shows the notes, and returns the path of the first thing that is wrong.
 * @param {Form} form
 * @param {Note[]} notes
 */
export function showNotes(form, notes) {
  const files = form.filePaths();
  const placed = notes.map((note) => {
    const upload = files.find((path) => note.file && (note.file === form.value(path)?.fileName || note.file.startsWith(`${path}.`)));
    const path = upload ?? files.find((file) => note.key.startsWith(`${file}.`)) ?? note.key, entry = form.entryAt(path);
    return { ...note, path, entry, isBeside: entry && !entry.element.hidden && form.isInView(path), isInFile: files.includes(path) };
  });
  for (const entry of form.entries.values()) {
    const own = placed.filter((note) => note.isBeside && note.entry === entry);
    entry.say(own.slice(0, MOST_BESIDE_ENTRY).map(sentence), own.some((note) => !note.isWarning));
  }
  one('.problems', form.element).replaceChildren(...placed.filter((note) => !note.isBeside).map(sentence));
  const wrong = placed.filter((note) => note.entry && !note.isWarning);
  return [...form.entries.values()].flatMap((entry) => wrong.filter((note) => note.entry === entry))[0]?.path;

  /** @param {typeof placed[number]} note */
  function sentence({ key, file, line, message, isWarning, path, entry, isBeside, isInFile }) {
    const column = key === file || key === path ? '' : key.replace(`${path}.`, '');
    const where = isInFile ? [line && file === form.value(path)?.fileName && `Line ${line}`, column].filter(Boolean).join(', ')
      : isBeside && form.placeOf(path).key === entry?.key ? '' : labelOf(form, path) ?? key;
    const isLinked = entry && !isBeside, subject = isLinked && !isInFile ? '' : where;
    const opening = subject ? `${subject[0].toUpperCase()}${subject.slice(1)}: ` : isLinked ? ''
      : /^(is|has|holds|must|needs|cannot|takes|would|comes|does) /.test(message) ? 'This ' : '';
    const words = opening || isLinked ? message : message[0].toUpperCase() + message.slice(1);
    const text = nameKeysIn(form, make('span', { className: isWarning ? 'doubt' : '' }, words));
    text.prepend(...isLinked ? [link(labelOf(form, path) ?? entry.label, () => form.goTo(entry, path)), ': '] : [], opening);
    return text;
  }
}
