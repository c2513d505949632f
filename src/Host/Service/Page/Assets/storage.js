// Keeps a form's values in the browser. Text is written at once; uploads can be too large for that, and go to IndexedDB.
import { toast } from './dom.js';

const finished = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

const opening = indexedDB.open('dripopt');
opening.onupgradeneeded = () => opening.result.createObjectStore('files');
const database = finished(opening);

const files = async (mode) => (await database).transaction('files', mode).objectStore('files');
const warn = () => toast('This browser will not keep your inputs. Save them before you leave the page.');

export const recall = (name) => JSON.parse(localStorage.getItem(name));

export function remember(name, value) {
  try {
    localStorage.setItem(name, JSON.stringify(value));
  } catch {
    warn();
  }
}

export const recallFiles = (name) => files('readonly').then((store) => finished(store.get(name))).catch(warn);

export const rememberFiles = (name, value) => files('readwrite').then((store) => finished(store.put(value, name))).catch(warn);
