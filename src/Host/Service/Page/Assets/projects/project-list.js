// The projects that this browser keeps, on the start screen.
/** @import { Listing } from './store.js' */
import { link, make, one, toast } from '../dom.js';
import { StoredProject, listProjects } from './store.js';
import * as workspace from './workspace.js';

export async function showProjects() {
  const listings = await listProjects().catch(() => []);
  one('#projects').hidden = listings.length === 0;
  one('#projects ul').replaceChildren(...listings.map(row));
}

/** @param {Listing} listing */
function row({ id, name, alternatives, savedAt }) {
  const when = new Date(savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return make('li', {},
    make('button', { type: 'button', className: 'open', onclick: () => open(id) }, make('bdi', {}, name),
      make('small', {}, `${alternatives} alternative${alternatives === 1 ? '' : 's'} · ${when}`)),
    Object.assign(link('Delete', () => remove(id, name)), { ariaLabel: `Delete ${name}` }));
}

/** @param {string} id */
async function open(id) {
  const stored = await StoredProject.read(id);
  if (stored) {
    workspace.open(stored);
    location.hash = 'farm';
  } else {
    toast('Another tab has deleted that project.');
    await showProjects();
  }
}

/** @param {string} id @param {string} name */
async function remove(id, name) {
  const stored = await StoredProject.read(id);
  if (stored) {
    await workspace.remove(stored);
    toast(`“${name}” is deleted. `, link('Bring it back', () => stored.write().then(showProjects).then(() => toast())));
  }
  await showProjects();
}
