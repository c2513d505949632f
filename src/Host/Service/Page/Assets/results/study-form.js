// What a study is to vary, as the planner gives it.
import { all, one } from '../dom.js';
import { form } from '../inputs.js';
import { SOURCE_FIGURES } from '../inputs/source.js';

const rows = all('#study-form .axis');
const NUMBER = String.raw`[-+]?\d*\.?\d+`;
const BARE = new RegExp(String.raw`^(${NUMBER}(?:\.\.${NUMBER})?)( +step +${NUMBER})?$`);
const WITH_UNIT = new RegExp(String.raw`^(?:${NUMBER}\.\.)?${NUMBER} *(?!step )([^\d\s.:][^.]*?)(?: +step .*)?$`);

/** Shows the inputs that each row needs. @param {{ name?: string }[]} fields The farm's, if it has several. */
export function showAxes(fields) {
  rows[1].hidden = !one('.varied', rows[0]).value;
  for (const row of rows) {
    const { value, dataset } = one('.varied', row).selectedOptions[0], field = one('.field select', row), chosen = field.value;
    const ofFields = dataset.inField
      ? fields.map(({ name }, index) => [name ?? `Field ${index + 1}`, `fields[${index + 1}].${dataset.inField}`]) : [];
    const places = value.startsWith('field.') && ofFields.length > 0 ? ofFields : [['The whole farm', value], ...ofFields];
    field.replaceChildren(...places.map(([name, key]) => new Option(name, key, false, key === chosen)));
    one('.field', row).hidden = ofFields.length === 0;
    one('.values', row).hidden = !value;
    one('.values span', row).textContent = unitOf(row) ? `Values (${unitOf(row)})` : 'Values';
    one('small', row).textContent = dataset.hint ?? '';

    // The form names a source's figures by its kind, and the study's table does not.
    for (const option of all('.varied [value^="water."]', row)) {
      const name = option.dataset.name ??= option.text, label = form.entries.get(option.value)?.label ?? name;
      option.text = label === name || !SOURCE_FIGURES.includes(option.value) ? name : `${name} (${label.toLowerCase()})`;
    }
  }
}

/** A bare number takes the unit that its input shows in the form. @param {HTMLElement} row */
const unitOf = (row) => form.entries.get(one('.varied', row).value)?.units?.select.value;

/** As `dripopt study --vary` takes them. With none, the study is of uniformity and shifts. */
export const axes = () => rows.filter((row) => !row.hidden && one('.varied', row).value)
  .map((row) => `${one('.field select', row).value}=${spelledOut(one('input', row).value, unitOf(row))}`);

// "1, 2, 4 L/h" gives its unit to every number.
/** @param {string} typed @param {string | undefined} usualUnit */
function spelledOut(typed, usualUnit) {
  const values = typed.split(',').map((value) => value.trim().replace(/\s+to\s+/, '..'));
  const unit = values.map((value) => WITH_UNIT.exec(value)?.[1]).findLast(Boolean) ?? usualUnit;
  return values.map((value) => (unit ? value.replace(BARE, (_, span, step = '') => `${span} ${unit}${step}`) : value)).join(',');
}
