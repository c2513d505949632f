// A project as one file. docs/editing.md gives its format.
/** @import { Project } from './project.js' */
import { assessed } from '../results/views.js';
import { fingerprint, isStale, newAlternative, newProject, resultOf } from './project.js';

const FORMAT = 1, MOST_ALTERNATIVES = 200;

/** @param {unknown} value */
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {any} backdrop */
const isBackdrop = ({ url, mesh }) => /^data:image\//.test(url) && Array.isArray(mesh) && mesh.length > 1
  && mesh.every((row) => Array.isArray(row) && row.length > 1 && row.length === mesh[0].length && row.every(Boolean));

/** Also true of one that is damaged, so that its error can say what it is. @param {string} text */
export const isProjectFile = (text) => text.includes('"dripoptProject"');

/** @param {Project} project */
export function writeProject({ alternatives, currentId, backdrop }) {
  return JSON.stringify({
    dripoptProject: FORMAT,
    current: alternatives.findIndex(({ id }) => id === currentId) + 1,
    alternatives: alternatives.map((each) => ({
      name: each.name,
      case: each.document,
      design: JSON.parse(resultOf(each)?.design ?? 'null'),
      edited: resultOf(each)?.isEdited ?? false,
      inputsChanged: isStale(each),
    })),
    backdrop,
  });
}

/**
 * Every design in it is checked and priced again, so no figure is taken on the file's word.
 * @param {string} text
 * @param {string} fileName
 */
export async function readProject(text, fileName) {
  const refuse = (/** @type {string} */ why) => new Error(`${fileName} was not opened, and nothing has changed. ${why}`);
  let saved;
  try {
    saved = JSON.parse(text);
  } catch {
    throw refuse('It is damaged or cut short. Open another copy, or save the project again.');
  }
  if (saved?.dripoptProject !== FORMAT) {
    throw refuse(saved?.dripoptProject > FORMAT ? 'A newer dripopt saved it. Update dripopt to open it.'
      : `Its "dripoptProject" must be ${FORMAT}.`);
  }
  if (!Array.isArray(saved.alternatives) || saved.alternatives.length === 0 || saved.alternatives.length > MOST_ALTERNATIVES)
    throw refuse(`Its "alternatives" must be a list of 1 to ${MOST_ALTERNATIVES}.`);
  if (saved.backdrop && !isBackdrop(saved.backdrop)) throw refuse('Its "backdrop" is damaged. Take that out of the file.');

  const alternatives = [];
  for (const [index, each] of saved.alternatives.entries()) {
    if (typeof each?.name !== 'string' || !isObject(each.case)) throw refuse(`Alternative ${index + 1} needs a "name" and a "case".`);
    const about = { inputs: each.inputsChanged ? '' : fingerprint(each.case), isEdited: each.edited === true };
    const result = each.design ? await assessed(JSON.stringify(each.design), about).catch((problem) => {
      const [first] = problem.errors ?? [];
      throw refuse(first ? `In the design of “${each.name}”, ${first.key || 'it'} ${first.message}` : problem.message);
    }) : undefined;
    alternatives.push(newAlternative(each.name, each.case, result));
  }
  const current = Number.isInteger(saved.current) && alternatives[saved.current - 1] || alternatives[0];
  return { ...newProject(alternatives, true), currentId: current.id, backdrop: saved.backdrop ?? undefined };
}
