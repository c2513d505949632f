// Two alternatives side by side: their plans, and their figures with the differences.
/** @import { Figure, View } from '../results/types.js' */
/** @import { Alternative, Result } from './project.js' */
import { all, fragment, make, one, toast } from '../dom.js';
import { difference } from '../results/figures.js';
import { fitLabels, sheetIn } from '../results/sheets.js';
import { viewOf } from '../results/views.js';
import { isStale, resultOf } from './project.js';
import { alternative, project } from './workspace.js';

const panel = one('#panel-compare'), sides = all('.side', panel), choices = all('.side select', panel);
const resized = new ResizeObserver((entries) => entries.forEach(({ target }) => fitLabels(one('svg', target))));
let turn = 0;

export async function showComparison() {
  const designed = project().alternatives.filter((each) => resultOf(each)?.design), own = ++turn;
  one('.invitation', panel).hidden = designed.length > 1;
  if (designed.length < 2) {
    one('.comparison', panel).hidden = true;
    return;
  }
  const [left, right] = choices.map(({ value }) => designed.find(({ id }) => id === value));
  const first = left ?? designed.find((each) => each !== right) ?? designed[0];
  const pair = [first, right ?? [alternative(), ...designed].find((each) => each !== first && designed.includes(each)) ?? first];
  const views = await Promise.all(pair.map((each) => viewOf(/** @type {Result} */ (resultOf(each)))))
    .catch((problem) => toast(problem.message));
  if (own !== turn) return;
  one('.comparison', panel).hidden = !views;
  if (!views) return;
  pair.forEach((each, side) => {
    choices[side].replaceChildren(...designed.map(({ name, id }) => new Option(name, id, false, id === each.id)));
    showSide(side, each, views[side]);
  });
  one('.table', panel).replaceChildren(table(pair, views.map((view) => view.plan?.figures ?? [])));
}

/** @param {number} side @param {Alternative} owner @param {View} view */
function showSide(side, owner, view) {
  const sheet = sheetIn(fragment(view.html), 'shift', `side${side}`), plan = one('svg', sheet), broken = view.plan?.violations.length;
  plan.setAttribute('viewBox', `0 0 ${plan.viewBox.baseVal.width} ${sheet.dataset.keyTop}`);
  plan.setAttribute('height', sheet.dataset.keyTop);
  one('figure', sides[side]).replaceChildren(plan);
  one('p', sides[side]).replaceChildren(
    make('strong', { className: broken ? 'bad' : 'good' },
      broken ? 'Fails the check, so its cost may be for too little water.' : 'Passes the check.'),
    resultOf(owner)?.isEdited ? ' Edited by hand.' : '', isStale(owner) ? ' Its inputs have changed since it was designed.' : '');
  fitLabels(plan);
  resized.observe(one('figure', sides[side]));
}

/** @param {Alternative[]} pair @param {Figure[][]} figures */
function table(pair, [first, second]) {
  const rows = [...first];
  // An item that only the second has goes after the one before it there.
  second.forEach((figure, index) => {
    if (!rows.some(isLike(figure))) rows.splice(index === 0 ? 0 : rows.findIndex(isLike(second[index - 1])) + 1, 0, figure);
  });
  const heading = (/** @type {string} */ text) => make('th', { scope: 'col', className: 'n' }, make('bdi', {}, text));
  return make('table', {}, ...[...new Set(rows.map(({ section }) => section))].map((section) => make('tbody', {},
    make('tr', {}, make('th', { scope: 'col' }, section), ...pair.map(({ name }) => heading(name)), heading('Difference')),
    ...rows.filter((figure) => figure.section === section)
      .map((figure) => row(figure, first.find(isLike(figure)), second.find(isLike(figure)))))));
}

/** @type {(figure: Figure) => (other: Figure) => boolean} */
const isLike = (figure) => (other) => other.section === figure.section && other.label === figure.label;

/** @param {Figure} figure @param {Figure} [first] @param {Figure} [second] */
function row(figure, first, second) {
  const nothing = { ...figure, value: 0 }, className = figure.value === null ? 'words' : 'n';
  return make('tr', { className: ['Capital', 'Total'].includes(figure.label) ? 'strong' : '' }, make('th', { scope: 'row' }, figure.label),
    ...[first, second].map((own) => make('td', { className }, own?.text ?? 'none')),
    make('td', { className: 'n' }, difference(first ?? nothing, second ?? nothing)));
}

for (const choice of choices) choice.onchange = showComparison;
