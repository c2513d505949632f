// The map's keys. The viewer's own move the map under the sight, and click there.

/** @import { Viewer } from '../viewer.js' */
/** @import { LandMap } from './land-map.js' */

/**
 * @param {KeyboardEvent} event
 * @param {LandMap} map
 * @param {Viewer} viewer
 */
export function pressKey(event, map, viewer) {
  const { editor } = map, sight = viewer.view;
  const goTo = (/** @type {number} */ step) => {
    const stop = editor.next(step, sight);
    if (stop) viewer.lookAt(stop.at);
    if (stop && !editor.held) map.guide.say(`${stop.name} is under the sight.`);
  };
  /** @type {Record<string, (() => void) | undefined>} */
  const acts = {
    n: () => goTo(1),
    p: () => goTo(-1),
    f: () => editor.finish(),
    ' ': () => editor.carry(sight),
    escape: () => editor.escape(),
    delete: () => editor.remove(),
    backspace: () => editor.remove(),
    'ctrl+z': () => (editor.draft.length > 0 ? editor.remove() : map.travel(event.shiftKey ? 'redo' : 'undo')),
    'ctrl+y': () => map.travel('redo'),
  };
  const act = acts[`${event.ctrlKey || event.metaKey ? 'ctrl+' : ''}${event.key.toLowerCase()}`];
  if (!act || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  act();
}
