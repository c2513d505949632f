// Keeps projects in the browser's IndexedDB. Large parts have records of their own, and are written only when they are new.
/** @import { Alternative, Project } from './project.js' */
import { nameOf, newId } from './project.js';

/** @typedef {{ id: string, name: string, alternatives: number, savedAt: number }} Listing */

/** @type {IDBDatabase | undefined} */
let database;

/** @type {<T>(request: IDBRequest<T>) => Promise<T>} */
const finished = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

/** @param {IDBTransaction} transaction */
const committed = (transaction) => new Promise((resolve, reject) => {
  transaction.oncomplete = resolve;
  transaction.onabort = () => reject(transaction.error);
  // Committed at once, it outlives a page that is being left.
  transaction.commit();
});

/** @param {IDBTransactionMode} mode */
function begin(mode) {
  if (!database) throw new Error('This browser keeps nothing for the page.');
  const transaction = database.transaction(['listings', 'parts'], mode);
  return { transaction, listings: transaction.objectStore('listings'), parts: transaction.objectStore('parts') };
}

/** @param {string} id */
const partsOf = (id) => IDBKeyRange.bound([id], [id, []]);

// Each write leaves a new stamp in localStorage, which every tab can read without waiting.
/** @param {string} id */
const stampKey = (id) => `project-${id}`;

export async function openStore() {
  const opening = indexedDB.open('dripopt-projects');
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore('listings', { keyPath: 'id' });
    opening.result.createObjectStore('parts');
  };
  database = await finished(opening);
}

/** The latest first. @returns {Promise<Listing[]>} */
export const listProjects = async () => (await finished(begin('readonly').listings.getAll())).sort((a, b) => b.savedAt - a.savedAt);

/** One tab's hold on a project in the store. */
export class StoredProject {
  /** False for one that was read from the store. */
  isBegunHere = true;

  /** @type {string | null} */
  #stamp = null;

  /** What the store has, by name. @type {Map<string, unknown>} */
  #written = new Map();

  /** @param {Project} project */
  constructor(project) {
    this.project = project;
  }

  /** Undefined if there is no such project. @param {string} id */
  static async read(id) {
    const stamp = localStorage.getItem(stampKey(id)), { parts } = begin('readonly');
    const [keys, values] = await Promise.all([finished(parts.getAllKeys(partsOf(id))), finished(parts.getAll(partsOf(id)))]);
    const found = new Map(keys.map((key, index) => [/** @type {string[]} */ (key)[1], values[index]]));
    const outline = found.get('outline');
    if (!outline) return undefined;
    const alternatives = outline.alternatives.map((/** @type {Alternative & { results: string[] }} */ each) =>
      ({ ...each, document: found.get(`case ${each.id}`), results: each.results.map((result) => found.get(`result ${result}`)) }));
    const stored = new StoredProject({ ...outline, alternatives, backdrop: found.get('backdrop'), study: found.get('study') });
    [stored.#stamp, stored.#written, stored.isBegunHere] = [stamp, found, false];
    return stored;
  }

  /** Whether another tab has written the project since this one read or wrote it. */
  get isOvertaken() {
    return ![null, this.#stamp].includes(localStorage.getItem(stampKey(this.project.id)));
  }

  /** If it is overtaken, it becomes a copy, so that neither tab's work is lost. */
  async write() {
    const { project } = this;
    if (this.isOvertaken) Object.assign(project, { id: newId(), isCopy: true });
    if (localStorage.getItem(stampKey(project.id)) === null) this.#written = new Map();
    localStorage.setItem(stampKey(project.id), this.#stamp = newId());

    const { transaction, listings, parts } = begin('readwrite'), before = this.#written, now = this.#written = this.#parts();
    if (before.size === 0) parts.delete(partsOf(project.id));
    for (const name of before.keys()) if (!now.has(name)) parts.delete([project.id, name]);
    for (const [name, part] of now) if (before.get(name) !== part) parts.put(part, [project.id, name]);
    listings.put({ id: project.id, name: nameOf(project), alternatives: project.alternatives.length, savedAt: Date.now() });
    await committed(transaction).catch((error) => {
      this.#written = new Map();
      throw error;
    });
  }

  async remove() {
    const { transaction, listings, parts } = begin('readwrite'), { id } = this.project;
    localStorage.removeItem(stampKey(id));
    listings.delete(id);
    parts.delete(partsOf(id));
    await committed(transaction);
  }

  #parts() {
    const { alternatives, backdrop, study, ...rest } = this.project;
    const outline = alternatives.map(({ id, name, at, results }) => ({ id, name, at, results: results.map((result) => result.id) }));
    /** @type {Map<string, unknown>} */
    const parts = new Map(Object.entries({ outline: { ...rest, alternatives: outline }, backdrop, study }));
    for (const { id, document, results } of alternatives) {
      parts.set(`case ${id}`, document);
      for (const result of results) parts.set(`result ${result.id}`, result);
    }
    return parts;
  }
}
