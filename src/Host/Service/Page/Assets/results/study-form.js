// What a study is to vary, as the planner gives it.
import { all, one } from '../dom.js';

const rows = all('#study-form .axis');
const NUMBER = String.raw`[-+]?\d*\.?\d+`;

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
    one('small', row).textContent = dataset.hint ?? '';
  }
}

/** As `dripopt study --vary` takes them. With none, the study is of uniformity and shifts. */
export const axes = () => rows.filter((row) => !row.hidden && one('.varied', row).value)
  .map((row) => `${one('.field select', row).value}=${spelledOut(one('input', row).value)}`);

// "1, 2, 4 L/h" gives its unit to every number.
/** @param {string} typed */
function spelledOut(typed) {
  const values = typed.split(',').map((value) => value.trim().replace(/\s+to\s+/, '..'));
  const unit = new RegExp(String.raw`^${NUMBER} *([^\d\s.:][^.]*)$`).exec(values[values.length - 1])?.[1];
  return values.map((value) => (unit && new RegExp(`^${NUMBER}$`).test(value) ? `${value} ${unit}` : value)).join(',');
}
