// A project: the alternatives of one farm, each with its inputs and the designs that it has had.
/** @import { Backdrop } from '../map/picture.js' */
/** @import { View } from '../results/types.js' */

/**
 * @typedef {object} Result One design. It is never changed, but for views that are fetched later.
 * @property {string} id
 * @property {string | null} design Its design.json; null where a search found none.
 * @property {string} inputs The fingerprint of the inputs that it answers.
 * @property {boolean} isEdited
 * @property {Record<string, View>} views By system of units.
 *
 * @typedef {object} Study
 * @property {string} id
 * @property {string} alternativeId
 * @property {object} document The inputs that it varied.
 * @property {Record<string, View>} views By system of units.
 *
 * @typedef {object} Alternative
 * @property {string} id
 * @property {string} name
 * @property {Record<string, any>} document The case.
 * @property {Result[]} results Oldest first. Those after `at` have been undone.
 * @property {number} at
 *
 * @typedef {object} Project
 * @property {string} id
 * @property {Alternative[]} alternatives
 * @property {string} currentId
 * @property {boolean} isTouched Whether it holds any work of the planner's own.
 * @property {boolean} [isCopy] Whether it was split off because two tabs changed one project.
 * @property {Backdrop} [backdrop] The picture behind the map.
 * @property {Study} [study]
 */

const MOST_RESULTS = 40;

/** crypto.randomUUID is missing where the page is served without TLS. */
export const newId = () => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** @type {(name: string, document: object, result?: Result) => Alternative} */
export const newAlternative = (name, document, result) =>
  ({ id: newId(), name, document, results: result ? [result] : [], at: result ? 0 : -1 });

/** @type {(alternatives: Alternative[], isTouched: boolean) => Project} */
export const newProject = (alternatives, isTouched) => ({ id: newId(), alternatives, currentId: alternatives[0].id, isTouched });

/** @param {Project} project */
export const nameOf = (project) => `${project.alternatives[0].document.name ?? 'Untitled farm'}${project.isCopy ? ' (copy)' : ''}`;

/** @type {(alternative: Alternative) => Result | undefined} */
export const resultOf = (alternative) => alternative.results[alternative.at];

/** The design that its edits began from. @param {Alternative} alternative */
export const originOf = ({ results, at }) => results.slice(0, at + 1).findLast(({ isEdited }) => !isEdited) ?? results[0];

/**
 * Makes a result the alternative's own. What had been undone can no longer be redone.
 * @param {Alternative} alternative
 * @param {Result} result
 */
export function addResult(alternative, result) {
  alternative.results = [...alternative.results.slice(0, alternative.at + 1), result];
  // The first is kept, so that there is always a way back to where the edits began.
  if (alternative.results.length > MOST_RESULTS) alternative.results.splice(1, 1);
  alternative.at = alternative.results.length - 1;
}

/** Whether its inputs have changed since its design was made. @param {Alternative} alternative */
export const isStale = (alternative) => alternative.at >= 0 && resultOf(alternative)?.inputs !== fingerprint(alternative.document);

/** @type {WeakMap<object, string>} */
const fingerprints = new WeakMap();

/**
 * Tells two cases apart, whatever the order of their keys, without keeping a copy of their uploads. Two 32-bit FNV-style hashes.
 * @param {object} document It must not change afterwards.
 */
export function fingerprint(document) {
  if (!fingerprints.has(document)) {
    const text = JSON.stringify(document, (_, value) =>
      (value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value));
    let first = 0x811c9dc5, second = first;
    for (let i = 0; i < text.length; i++) {
      first = Math.imul(first ^ text.charCodeAt(i), 0x01000193);
      second = Math.imul((second >>> 15) ^ second ^ text.charCodeAt(i), 0x5bd1e995);
    }
    fingerprints.set(document, `${text.length} ${first} ${second}`);
  }
  return /** @type {string} */ (fingerprints.get(document));
}
