// Puts the service's errors and warnings beside the entries that they are about.
import { link, make, one } from '../dom.js';
import { labelOf, nameKeysIn } from './key-names.js';
import { system } from './quantity.js';

/** @import { Entry } from './entry.js' */
/** @import { Form } from './form.js' */

/**
 * @typedef {object} Note
 * @property {string} key
 * @property {string} message
 * @property {string} [file]
 * @property {number | null} [line]
 * @property {boolean} [isWarning]
 */

/** @typedef {Note & { path: string, entry?: Entry, isInFile: boolean }} PlacedNote */

const MOST_BESIDE_ENTRY = 5, LACKS_SUBJECT = /^(is|has|holds|must|needs|cannot|takes|would|comes|does) /;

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
 * Each note with the path and the entry that it is about. One about a file is about the key that holds it.
 * @param {Form} form
 * @param {Note[]} notes
 * @returns {PlacedNote[]}
 */
export function placed(form, notes) {
  const files = form.filePaths();
  return notes.map((note) => {
    const upload = files.find((path) => note.file && (note.file === form.value(path)?.fileName || note.file.startsWith(`${path}.`)));
    const path = upload ?? files.find((file) => note.key.startsWith(`${file}.`)) ?? note.key;
    return { ...note, path, entry: form.entryAt(path), isInFile: files.includes(path) };
  });
}

/**
 * Shows the notes, and returns the path of the first thing that is wrong.
 * @param {Form} form
 * @param {Note[]} found
 */
export function showNotes(form, found) {
  const notes = placed(form, found), beside = notes.filter(({ entry, path }) => entry && !entry.element.hidden && form.isInView(path));
  for (const entry of form.entries.values()) {
    const own = beside.filter((note) => note.entry === entry);
    entry.say(own.slice(0, MOST_BESIDE_ENTRY).map((note) => besideEntry(form, note)), own.some((note) => !note.isWarning));
  }
  const elsewhere = notes.filter((note) => !beside.includes(note));
  one('.problems', form.element).replaceChildren(...elsewhere.map((note) => standingAlone(form, note)));
  const wrong = notes.filter((note) => !note.isWarning);
  return [...form.entries.values()].flatMap((entry) => wrong.filter((note) => note.entry === entry))[0]?.path;
}

/**
 * A note away from its entry, which it links to.
 * @param {Form} form
 * @param {PlacedNote} note
 */
export function standingAlone(form, note) {
  const { entry, path } = note, label = capital(labelOf(form, path) ?? note.key), place = placeInFile(form, note);
  return sentence(form, note, entry ? link(label, () => form.goTo(entry, path)) : label, place && `, ${place}`, label && ': ');
}

/**
 * @param {Form} form
 * @param {PlacedNote} note
 */
function besideEntry(form, note) {
  const { entry, path, message } = note;
  const subject = note.isInFile ? placeInFile(form, note) : form.placeOf(path).key === entry?.key ? '' : labelOf(form, path);
  return subject ? sentence(form, note, `${capital(subject)}: `)
    : sentence(form, { ...note, message: LACKS_SUBJECT.test(message) ? `This ${message}` : capital(message) });
}

/**
 * @param {Form} form
 * @param {PlacedNote} note
 */
function placeInFile(form, { key, file, line, path, isInFile }) {
  const column = key === file || key === path ? ''
    : key.replace(`${path}.`, '').replace(/(?<=[a-z])[A-Z](?=[a-z])/g, (letter) => ` ${letter.toLowerCase()}`);
  return !isInFile ? '' : [line && file === form.value(path)?.fileName && `line ${line}`, column].filter(Boolean).join(', ');
}

/**
 * The service words its errors in metric units. What is in quotes is the user's own.
 * A doubt of a value takes the unit beside that value, so that the user knows the number.
 * @param {Form} form
 * @param {PlacedNote} note
 * @param {(Node | string)[]} opening
 */
function sentence(form, { message, isWarning, entry }, ...opening) {
  const units = entry?.units, isDoubtOfValue = message.includes(' is unusual; most are ');
  const words = message.replace(/"[^"]*"|(?<![\d,.])-?\d+(\.\d+)? (per )?[^\s,;.]+/g, (part) => (!units ? part
    : isDoubtOfValue ? units.converted(part, units.select.value) : system() === 'us' ? units.inPageSystem(part) : part));
  const text = nameKeysIn(form, make('span', { className: isWarning ? 'doubt' : '' }, words));
  text.prepend(...opening);
  return text;
}

/** @param {string} text */
const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
