// What a farm still needs, while it is being typed.
import { link, one } from '../dom.js';
import { labelOf } from './key-names.js';
import { warningOf } from './notes.js';
import { inField } from './paths.js';

/** @import { FarmForm } from './farm-form.js' */
/** @import { Note } from './notes.js' */

const SOURCE = 'water.location', CHOOSE_FIELD = '. Click yours on the map, or give its name in field.feature.';

// A design can be had without these, but it would be that of another farm.
const AS_GOOD_AS_NEEDED = [SOURCE, 'water.lift', 'water.pressure', 'water.staticPressure'];

/** Where all of some keys are missing, one choice fills them and their like. */
const CHOICES = [
  { missing: ['field.length', 'field.width'], fills: /^field\./, key: 'field.outline',
    cure: 'Draw a field, choose its file, or type its sides.' },
  { missing: ['crop.emitterSpacing', 'crop.lateralSpacing'], fills: /^(crop\.\w+Spacing|emitter\.)/, key: 'presets.crop',
    cure: 'Choose the nearest, or type the spacings and choose an emitter.' },
  { missing: ['emitter.flow', 'emitter.pressure'], fills: /^emitter\./, key: 'presets.emitter',
    cure: 'Choose one, or type its figures under Emitter.' },
  { missing: ['prices.pePipe.coefficient'], fills: /^(prices|economics)\./, key: 'presets.prices',
    cure: 'Choose them, or give your own price list.' },
];

/** @param {Note} note */
export const isMissing = ({ message }) => message.startsWith('is missing');

/**
 * The service's errors as the form would have them said.
 * @param {FarmForm} form
 * @param {Note[]} errors
 * @returns {Note[]}
 */
export function inFormsTerms(form, errors) {
  const missing = errors.filter(isMissing).map(({ key }) => form.placeOf(key));
  const reworded = errors.map((error) => {
    const { key, index } = form.placeOf(error.key);
    const choice = isMissing(error) && CHOICES.find((one) => one.fills.test(key)
      && one.missing.every((wanted) => missing.some((place) => place.key === wanted && [undefined, index].includes(place.index))));
    if (!choice) return { ...error, message: error.message.replace(/, and none is chosen\..*/, CHOOSE_FIELD) };
    return { key: index === undefined ? choice.key : inField(index, choice.key), message: `is missing. ${choice.cure}` };
  });
  return [...new Map(reworded.map((error) => [`${error.file} ${error.key} ${error.message}`, error])).values()];
}

/**
 * Marks each entry that is needed, and lists them beside the Design button.
 * @param {FarmForm} form
 * @param {Note[]} errors In the form's terms.
 * @param {string[]} warnings
 * @param {(tool: string) => void} useTool Goes to the map.
 */
export function showNeeds(form, errors, warnings, useTool) {
  const unsaid = warnings.map(warningOf)
    .filter(({ key, message }) => AS_GOOD_AS_NEEDED.includes(key) && message.startsWith('is not given'));
  const lacksKind = form.value('presets') && ['type', 'lift', 'pressure'].every((key) => form.value(`water.${key}`) === undefined);
  const unchosen = errors.filter(({ message }) => message.endsWith(CHOOSE_FIELD));
  const order = [...form.entries.values()], rank = (/** @type {string} */ path) => order.findIndex((entry) => entry === form.entryAt(path));
  const paths = [...new Set([...errors.filter(isMissing), ...unsaid].map(({ key }) => key).concat(lacksKind ? ['water.type'] : []))]
    .sort((a, b) => rank(a) - rank(b));
  for (const entry of order) {
    entry.isNeeded = paths.some((path) => form.isInView(path) && form.placeOf(path).key === entry.key) && entry.key !== 'field.outline';
    entry.mark();
  }
  const links = paths.map((path) => (path === SOURCE ? link('Place of the source', () => useTool('source'))
    : link(path === 'field.outline' ? 'Land' : labelOf(form, path) ?? path, () => form.goTo(form.entryAt(path) ?? order[0], path))));
  if (unchosen.length > 0) links.unshift(link('Your field of the file', () => useTool('choose')));
  const wrong = errors.filter((error) => !isMissing(error)).length, line = one('.needs', form.element);
  const goToFirst = () => form.fail(Object.assign(new Error(), { errors }));
  line.classList.toggle('ready', paths.length + wrong === 0);
  if (links.length > 0) line.replaceChildren('Still needed: ', ...links.flatMap((each) => [', ', each]).slice(1));
  else if (wrong > 0) line.replaceChildren(link(`${wrong === 1 ? 'One input needs' : `${wrong} inputs need`} attention`, goToFirst));
  else line.replaceChildren('Ready to design.');
}
