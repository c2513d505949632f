// Says what is assumed for a farm, and what the user has typed in place of a preset's figures.
import { link, make, one } from '../dom.js';
import { inField } from './paths.js';

/** @import { Entry } from './entry.js' */
/** @import { FarmForm } from './farm-form.js' */

// Typed figures outlast a change of preset. These are folded away, where they would be forgotten.
const DESCRIBED = {
  'presets.crop': /^crop\.(type|cropCoefficient|coverFactor|rootDepth|allowedDepletion|emittersPerPlant|rowSpacing|lateral(sPerRow|Gap))/,
  'presets.emitter': /^emitter\./,
  'presets.soil': /^soil\.(?!wettedArea)/,
};

const GROUND = ['field.slopeAlongLength', 'field.slopeAlongWidth', 'field.terrain'];

/** @param {FarmForm} form */
export function showAssumptions(form) {
  listAssumed(form);
  for (const [key, described] of Object.entries(DESCRIBED)) showTypedOver(form, entryOf(form, key), described);
  const paths = ['site.terrain', ...GROUND, ...form.fields.flatMap((_, index) => GROUND.map((key) => inField(index, key)))];
  one('.level', form.element).hidden = paths.some((path) => form.value(path) !== undefined);
  one('#give-slopes').onclick = () => form.goTo(entryOf(form, GROUND[0]), form.fieldPath ? undefined : inField(0, GROUND[0]));
  one('#give-terrain').onclick = () => form.goTo(entryOf(form, 'site.terrain'));
}

/** @type {(form: FarmForm, key: string) => Entry} */
const entryOf = (form, key) => /** @type {Entry} */ (form.entries.get(key));

/** @param {FarmForm} form */
function listAssumed(form) {
  const assumed = [...form.entries.values()].filter((entry) => entry.isAssumed && !entry.element.hidden), box = one('#assumed');
  box.hidden = assumed.length === 0;
  one('summary', box).textContent = assumed.length === 1 ? 'One value is assumed' : `${assumed.length} values are assumed`;
  one('ul', box).replaceChildren(...assumed.map((entry) => {
    const label = entry.key.startsWith('emitter.') ? `Emitter's ${entry.label.toLowerCase()}` : entry.label;
    return make('li', {}, link(label, () => form.goTo(entry)), make('span', {}, entry.words));
  }));
}

/**
 * @param {FarmForm} form
 * @param {Entry} preset
 * @param {RegExp} described The keys of the figures that it stands for.
 */
function showTypedOver(form, preset, described) {
  const line = one('.kept', preset.element) ?? preset.element.appendChild(make('p', { className: 'kept' }));
  const isInUse = preset.value !== undefined || (preset.key === 'presets.emitter' && preset.isAssumed);
  const typed = [...form.entries.values()].filter((entry) => isInUse && described.test(entry.key) && entry.value !== undefined);
  const drop = () => {
    form.set(Object.fromEntries(typed.map((entry) => [form.pathOf(entry), undefined])));
    preset.input.focus();
  };
  line.replaceChildren(...typed.length === 0 ? []
    : [`Your own figures still hold for: ${typed.map(({ label }) => label.toLowerCase()).join(', ')}.`, link('Remove them', drop)]);
}
