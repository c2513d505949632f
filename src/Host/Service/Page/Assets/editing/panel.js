// The panel beside the plan. It shows what the service offers to change, and knows nothing of pipes itself.
/** @import { Control, Figure, Part, Plan } from '../results/types.js' */
import { link, make, one } from '../dom.js';
import { difference } from '../results/figures.js';

const GROUPS = { source: 'Water', reach: 'Mains and submains', subunit: 'Subunits', shift: 'Shifts' };
const MOST_LISTED = 50;

export const panel = one('#editor');

/** @type {(count: number, noun: string, plural?: string) => string} */
const counted = (count, noun, plural = `${noun}s`) => `${count} ${count === 1 ? noun : plural}`;

/** @param {Plan} plan @param {Plan | null} [before] The design that it was edited from. */
export function showOutcome(plan, before) {
  const figure = (/** @type {string} */ name, own = plan) => /** @type {Figure} */ (own.figures.find(({ label }) => label === name));
  // A starved design pumps less water, and its lower energy bill is no saving.
  const passes = plan.violations.length === 0, compared = passes && before?.violations.length === 0 ? 'Total' : 'Capital';
  const change = before && difference(figure(compared, before), figure(compared)).replace('same', 'the same');
  one('.outcome', panel).replaceChildren(
    make('strong', {}, figure('Total').text), figure('Total').text === figure('Capital').text ? ' ' : ' with energy ',
    make('span', {}, change ? `This edit: ${change} ${compared === 'Total' ? 'in all' : 'to build'}` : ''),
    ' ', make('b', { className: passes ? 'good' : 'bad' }, passes ? 'Passes the check' : 'Fails the check'));
}

/** @param {Plan} plan @param {(id: string) => void} choose */
export function showViolations({ violations }, choose) {
  one('.violations', panel).hidden = violations.length === 0;
  one('.violations h2', panel).textContent = counted(violations.length, 'fault');
  one('.violations ul', panel).replaceChildren(
    ...violations.slice(0, MOST_LISTED).map(({ text, part }) => {
      const [, place, finding] = /^(.*?)(: .*)$/s.exec(text) ?? [text, text, ''];
      return make('li', {}, part ? link(place, () => choose(part)) : place, finding);
    }),
    ...violations.length > MOST_LISTED ? [make('li', {}, `And ${violations.length - MOST_LISTED} more.`)] : []);
}

/** @param {Plan} plan @param {Part | undefined} part @param {(label: string, value: string) => void} change */
export function showPart(plan, part, change) {
  const groups = Object.entries(GROUPS).map(([kind, label]) => make('optgroup', { label },
    ...plan.parts.filter(({ id }) => id.startsWith(kind)).map(({ id, name }) => new Option(name, id))));
  one('#part').replaceChildren(new Option('Choose a part', ''), ...groups);
  one('#part').value = part?.id ?? '';
  one('.unchosen', panel).hidden = Boolean(part);

  const box = one('.controls', panel), focused = [...box.children].findIndex((row) => row.contains(document.activeElement));
  box.replaceChildren(...(part?.controls ?? []).map((control) => row(plan, control, change)));
  if (part?.controls.length === 0) box.append(make('p', { className: 'note' },
    'This is given in the inputs, and has nothing to change here.'));
  box.children[focused]?.querySelector('input, select')?.focus({ preventScroll: true });

  const handle = one('#handle'), label = handle.value;
  one('.mover', panel).hidden = !part?.handles.length;
  handle.replaceChildren(...(part?.handles ?? []).map((each) => new Option(each.label, each.label, false, each.label === label)));
  one('.distance span', panel).textContent = plan.lengthUnit;
}

/** @param {Plan} plan @param {Part | undefined} part @param {Set<string>} kept */
export function showKept(plan, part, kept) {
  const count = (/** @type {string} */ kind) => [...kept].filter((id) => id.startsWith(kind)).length;
  one('.keep', panel).hidden = !part?.canBeKept;
  one('.keep span', panel).textContent = part?.id.startsWith('reach')
    ? 'Keep its route, and the way to it' : 'Keep its borders, manifold and valve';
  one('#keep').checked = kept.has(part?.id ?? '');
  one('.again', panel).hidden = !plan.parts.some(({ canBeKept }) => canBeKept);
  one('.kept-count', panel).textContent = kept.size === 0 ? 'Choose the parts that you like, and tick Keep.'
    : `${counted(count('subunit'), 'subunit')} and ${counted(count('reach'), 'reach', 'reaches')} stay where they are.`;
  one('#optimise-rest').disabled = kept.size === 0;
}

/** @param {Plan} plan @param {Control} control @param {(label: string, value: string) => void} change */
function row(plan, { label, value, unit, choices }, change) {
  const listed = choices === null ? undefined : plan.choices[choices];
  // A design that was edited as a file may have a pipe that is not on offer.
  const options = listed && (listed.some((each) => each.value === value) ? listed : [{ value, label: value }, ...listed]);
  const input = options ? make('select', {}, ...options.map((each) => new Option(each.label, each.value, false, each.value === value)))
    : make('input', { type: 'text', value, autocomplete: 'off', inputMode: unit ? 'decimal' : 'text' });
  input.ariaLabel = unit ? `${label} (${unit})` : label;
  input.onchange = () => change(label, unit && /\d\s*$/.test(input.value) ? `${input.value} ${unit}` : input.value);
  return make('label', { className: 'setting' }, make('span', {}, label), input, unit && make('i', {}, unit));
}
