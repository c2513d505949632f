// The project's study: running it, its chart, and opening a point of that as an alternative.
/** @import { Progress } from '../progress.js' */
import { all, fragment, make, one } from '../dom.js';
import { listFiles } from '../files.js';
import { form } from '../inputs.js';
import { fingerprint, newId } from '../projects/project.js';
import { addAlternative, alternative, changed, project } from '../projects/workspace.js';
import { linkInputs } from './input-links.js';
import { axes, showAxes } from './study-form.js';
import { bothViews, units } from './views.js';

const panel = one('#panel-study'), answer = one('.answer', panel), refusal = one('.refusal', panel);

/** @param {Progress} progress @param {() => void} design Designs the current alternative. */
export function startStudies(progress, design) {
  one('#study-form').onchange = showForm;
  one('#study-form').onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    run(progress);
  };
  answer.onpointermove = (/** @type {PointerEvent} */ event) => {
    const nearest = nearestPoint(event);
    for (const point of all('.point', answer)) point.classList.toggle('near', point === nearest);
  };
  answer.onclick = (/** @type {MouseEvent} */ event) => {
    // A key press has no position.
    const point = (event.detail > 0 && nearestPoint(event)) || /** @type {Element} */ (event.target).closest('[data-values]');
    const { study } = project();
    if (!point || !study) return;
    addAlternative(point.dataset.name, withValues(study.document, JSON.parse(point.dataset.values)));
    design();
  };
}

export function showStudy() {
  const { study, alternatives } = project(), view = study?.views[units()];
  const owner = alternatives.find(({ id }) => id === study?.alternativeId);
  showForm();
  answer.replaceChildren(...!study || !view ? [] : [
    make('h2', {}, `The study of “${owner?.name ?? 'a deleted alternative'}”`),
    owner && fingerprint(owner.document) === fingerprint(study.document) ? ''
      : make('p', { className: 'notice' }, 'Its inputs have changed since. These figures are for the inputs as they were.'),
    fragment(view.html)]);
  linkInputs(answer);
  listFiles(panel, view?.files ?? []);
}

function showForm() {
  const { fields } = alternative().document;
  showAxes(Array.isArray(fields) ? fields : []);
}

/** @param {Progress} progress */
async function run(progress) {
  const owner = project(), asked = units(), alternativeId = alternative().id, vary = axes();
  const document = alternative().document;
  refusal.textContent = '';
  try {
    const found = await progress.run('farm/study', form.document, { vary });
    owner.study = { id: newId(), alternativeId, document, views: bothViews(asked, found) };
    changed('details');
    answer.scrollIntoView({ block: 'start' });
  } catch (/** @type {any} */ problem) {
    // With values of its own, the service has found the case sound before it tries them.
    const ofValues = (problem.errors ?? []).filter((/** @type {any} */ error) => error.file === 'vary' || error.message.includes('(With '));
    if (ofValues.length === 0) form.fail(problem);
    else refusal.replaceChildren(form.nameKeysIn(make('span', {}, `${ofValues[0].key}: ${ofValues[0].message}`)));
  }
}

/** @param {object} document @param {Record<string, string>} values By key, such as "fields[2].emitter.flow". */
function withValues(document, values) {
  const changedDocument = /** @type {any} */ (structuredClone(document));
  for (const [key, value] of Object.entries(values)) {
    const steps = key.replace(/\[(\d+)\]/, (_, number) => `.${number - 1}`).split('.'), leaf = steps[steps.length - 1];
    const section = steps.slice(0, -1).reduce((parent, step) => (parent[step] ??= {}), changedDocument);
    if (value === 'null') delete section[leaf];
    else section[leaf] = `${+value}` === value ? +value : value;
  }
  return changedDocument;
}

// Points crowd each other, and a finger is wider than one.
/** @param {MouseEvent} event */
function nearestPoint({ clientX, clientY }) {
  return all('.point', answer).map((point) => {
    const { x, y, width, height } = point.getBoundingClientRect();
    return { point, px: Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY) };
  }).filter(({ px }) => px < 24).sort((a, b) => a.px - b.px)[0]?.point;
}
