// The farm's inputs: the form, and the map beside it.
import { all, one, toast, whenSettled } from './dom.js';
import { showAssumptions } from './inputs/assumptions.js';
import { FarmForm } from './inputs/farm-form.js';
import { inFormsTerms, isMissing, showNeeds } from './inputs/needs.js';
import { placed, standingAlone } from './inputs/notes.js';
import { editList } from './inputs/price-list.js';
import { system } from './inputs/quantity.js';
import { SourceKinds } from './inputs/source.js';
import { LandMap } from './map/land-map.js';
import { post } from './server.js';

/** @import { Note } from './inputs/notes.js' */

const OF_LAND = /^(field$|field\.outline|site\.(keepOut|lanes|terrain)|water\.(location|headWorks))/;

export const form = new FarmForm();

const kinds = new SourceKinds(form), map = new LandMap(form, kinds);

/** @type {{ errors: Note[], warnings: string[] } | undefined} */
let found;

const preview = whenSettled(async (signal) => {
  try {
    const { errors, warnings, taken, land, areaUnit } = await post('farm/preview', form.document, /** @type {object} */ ({ signal }));
    found = { errors: inFormsTerms(form, errors), warnings };
    form.taken = taken;
    map.show(land, areaUnit);
    showState();
    // What has not been typed yet is no error until a design is asked for.
    const isDue = (/** @type {Note} */ error) => !isMissing(error) || form.entryAt(error.key)?.element.matches('.wrong');
    form.report(found.errors.filter(isDue), warnings.filter((/** @type {string} */ text) => !isNeed(text)));
    // On a narrow screen the form is out of sight while the map is in use.
    const ofLand = placed(form, found.errors).filter((error) => !isMissing(error) && OF_LAND.test(form.placeOf(error.path).key));
    one('#panel-field .faults').replaceChildren(...map.editor.tool === 'choose' ? [] : ofLand.map((error) => standingAlone(form, error)));
    form.element.ariaBusy = 'false';
  } catch (problem) {
    if (signal.aborted) return;
    toast(/** @type {Error} */ (problem).message);
    // The map takes no change until it has an answer, so reaching for it asks again.
    for (const name of ['pointerdown', 'focusin']) one('#panel-field').addEventListener(name, preview, { once: true, signal });
  }
});

/** @param {string} warning */
const isNeed = (warning) => warning.startsWith('water.location: is not given');

/** @param {string} tool */
function useTool(tool) {
  form.showPane('results');
  one('#tab-field').click();
  map.use(tool);
}

function showState() {
  const field = form.fieldPath, count = form.fields.length;
  const shape = !field ? [] : form.value(`${field}.outline`) === undefined ? ['rectangle', ...count > 0 ? ['cornered'] : []] : ['outline'];
  form.states = [...shape, ...field && count > 0 ? ['named'] : [], ...map.isOnMap ? ['degrees'] : [], kinds.state];
  const hasLand = count > 0 || form.value('field.outline') !== undefined || form.value('field.length') !== undefined;
  one('[data-tool=field]', form.element).textContent = map.extent ? 'Draw another field' : 'Draw a field';
  one('#land-note').textContent = !hasLand ? 'or give its file or its sides:' : map.extent;
  one('#source-note').textContent = form.value('water.location') ? 'It is on the map.'
    : hasLand && shape[0] === 'rectangle' && count === 0 ? 'It is at a corner.' : 'It has no place yet.';
  if (found) showNeeds(form, found.errors, found.warnings, useTool);
  showAssumptions(form);
}

/** @param {string[]} paths Those that changed. With none, it is another farm. */
export function updateInputs(paths) {
  // Until anything is typed there is no farm to change, and its prices may follow the units.
  const { presets, ...rest } = form.document;
  if (paths[0] === 'units' && Object.keys(rest).length === 1 && Object.keys(presets ?? {}).join() === 'prices')
    return form.set({ 'presets.prices': system() });
  if (paths.length === 0) found = undefined;
  form.element.ariaBusy = 'true';
  kinds.update(paths.length === 0);
  map.update(paths);
  showState();
  preview();
}

form.onScope = () => {
  map.select(form.scope);
  showState();
};
addEventListener('hashchange', () => requestAnimationFrame(() => { form.element.scrollTop = 0; }));
for (const button of all('[data-tool]', form.element)) button.onclick = () => useTool(button.dataset.tool);
for (const entry of form.entries.values()) one('.view', entry.element)?.addEventListener('click', () => editList(form, entry));
