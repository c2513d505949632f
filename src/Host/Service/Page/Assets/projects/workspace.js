// The project that this tab has open. It holds the form to the current alternative, and keeps every change in the browser.
/** @import { Alternative, Project, Result } from './project.js' */
import { toast } from '../dom.js';
import { form, updateInputs } from '../inputs.js';
import { addResult, newAlternative, newProject } from './project.js';
import { handOverReleasedFarm } from './released.js';
import { StoredProject, listProjects, openStore } from './store.js';

/** @typedef {'project' | 'alternative' | 'inputs' | 'result' | 'details'} Change What is now another, or has changed. */

/** @type {((change: Change, keys: string[]) => void)[]} */
const listeners = [];
let stored = new StoredProject(projectOf({}, false)), isFillingForm = false;

export const project = () => stored.project;
export const alternative = () => project().alternatives.find(({ id }) => id === project().currentId) ?? project().alternatives[0];

/** @param {(change: Change, keys: string[]) => void} listener It gets the keys of the inputs that changed. */
export const onChange = (listener) => listeners.push(listener);

/** Opens what this tab had before a reload, or else the latest project. */
export async function start() {
  form.keepsItself = false;
  form.onChange = followForm;
  const [projectId, currentId] = (sessionStorage.getItem('project') ?? '').split(' ');
  try {
    await openStore();
    await handOverReleasedFarm((document) => new StoredProject(projectOf(document, true)).write())
      .catch((problem) => toast(`The farm that this browser kept could not be opened yet. ${problem.message}`));
    const own = await StoredProject.read(projectId);
    stored = own ?? await StoredProject.read((await listProjects())[0]?.id ?? '') ?? stored;
    if (own) own.project.currentId = currentId;
  } catch {
    warn();
  }
  fillForm('project');
}

/** Takes the place of the open project, which stays in the browser. @param {StoredProject} other */
export function open(other) {
  leaveFor(other);
  fillForm('project');
}

/** Deletes a project from the browser. @param {StoredProject} other */
export async function remove(other) {
  await other.remove();
  if (other.project.id === project().id) open(new StoredProject(projectOf({}, false)));
}

/** @param {string} id */
export function switchTo(id) {
  project().currentId = id;
  fillForm('alternative');
}

/**
 * Adds an alternative, under a name that no other has, and turns to it.
 * @type {(name: string, document: object, result?: Result) => void}
 */
export function addAlternative(name, document, result) {
  const added = newAlternative(unusedName(name), document, result);
  project().alternatives.push(added);
  switchTo(added.id);
  changed('details');
}

/** @param {string} name @param {Alternative} [owner] It may keep the name that it has. */
export function unusedName(name, owner) {
  const taken = project().alternatives.filter((each) => each !== owner).map((each) => each.name);
  let unused = name;
  for (let count = 2; taken.includes(unused); count++) unused = `${name} (${count})`;
  return unused;
}

/** @param {Alternative} owner @param {Result} result */
export function setResult(owner, result) {
  addResult(owner, result);
  changed(owner === alternative() ? 'result' : 'details');
}

/** Undoes or redoes, if there is anything to. @param {-1 | 1} steps */
export function stepResult(steps) {
  if (!alternative().results[alternative().at + steps]) return;
  alternative().at += steps;
  changed('result');
}

/** Keeps what has been changed in the project, and tells the screens. @param {Change} change @param {string[]} keys */
export function changed(change, keys = []) {
  project().isTouched = true;
  keep();
  tell(change, keys);
}

/** @param {object} document @param {boolean} isTouched */
function projectOf(document, isTouched) {
  return newProject([newAlternative('Alternative 1', document)], isTouched);
}

/** @param {string[]} keys With none, the form holds another farm. */
function followForm(keys) {
  if (isFillingForm) return;
  updateInputs(keys);
  if (keys.length === 0) {
    leaveFor(new StoredProject(projectOf(form.document, false)));
    keep();
    tell('project');
    return;
  }
  project().backdrop = form.backdrop;
  if (keys.some((key) => key !== 'backdrop')) alternative().document = form.document;
  changed('inputs', keys);
}

// An example that was only looked at would clutter the list of projects. One that another tab began is that tab's to drop.
/** @param {StoredProject} other */
function leaveFor(other) {
  if (!project().isTouched && stored.isBegunHere && !stored.isOvertaken && other.project.id !== project().id) stored.remove().catch(warn);
  stored = other;
}

/** @param {Change} change */
function fillForm(change) {
  isFillingForm = true;
  try {
    form.load(structuredClone(alternative().document));
    form.backdrop = project().backdrop;
  } finally {
    isFillingForm = false;
  }
  updateInputs([]);
  tell(change);
}

function keep() {
  if (stored.isOvertaken) toast('Another tab has changed this project, so this tab’s is now a copy. Both are listed under Start.');
  stored.write().catch(warn);
}

/** @param {Change} change @param {string[]} keys */
function tell(change, keys = []) {
  sessionStorage.setItem('project', `${project().id} ${alternative().id}`);
  for (const listener of listeners) listener(change, keys);
}

function warn() {
  toast('This browser will not keep your project. Press Save project before you leave the page.');
}
