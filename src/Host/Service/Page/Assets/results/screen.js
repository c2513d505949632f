// The results side of the farm screen: designing, and keeping each tab up to date with the current alternative.
/** @import { Result } from '../projects/project.js' */
/** @import { Change } from '../projects/workspace.js' */
/** @import { View } from './types.js' */
import { all, fragment, make, one, toast } from '../dom.js';
import { Editor } from '../editing/editor.js';
import { form } from '../inputs.js';
import { Progress } from '../progress.js';
import { showComparison } from '../projects/compare.js';
import { fingerprint, isStale, newId, originOf, resultOf } from '../projects/project.js';
import { alternative, onChange, setResult } from '../projects/workspace.js';
import { Tabs } from '../tabs.js';
import { Viewer } from '../viewer.js';
import { listDownloads, offerFiles } from './downloads.js';
import { linkInputs } from './input-links.js';
import { fitLabels, sheetIn } from './sheets.js';
import { showStudy, startStudies } from './study.js';
import { assessed, bothViews, units, viewOf } from './views.js';

const WITHOUT_DESIGN = ['field', 'compare', 'study'];
const MOVES_LAND = /^(field(?!s\[\d+\]\.(crop|soil|emitter|presets|limits|operation))|site|water\.location)/;

const designPanel = one('#panel-design');
const progress = new Progress(one('.bar', form.bench));
const viewer = new Viewer(one('.viewer', designPanel));
const editor = new Editor(viewer, design);
const tabs = new Tabs(one('#result-tabs'), showTab);

/** @type {Record<string, HTMLElement>} */
let sheets = {};
let turn = 0, shownTab = '';

/** The zoom and the chosen part last through edits of one design. @type {Result | undefined} */
let shownOrigin;

/** Designs the current alternative. Its inputs may change meanwhile, and the result is then stale from the start. */
async function design() {
  const owner = alternative(), asked = units(), inputs = fingerprint(owner.document);
  try {
    const found = await progress.run('farm/design', form.document);
    if (found.design === null && progress.wasStopped) {
      toast('Cancelled before there was a design. Nothing has changed.');
      return;
    }
    if (resultOf(owner)?.isEdited)
      toast(`${found.design === null ? '' : 'This is a new design, without your edits. '}Undo brings the edited design back.`);
    setResult(owner, { id: newId(), design: found.design, inputs, isEdited: false, views: bothViews(asked, found) });
    if (owner !== alternative()) {
      toast(`“${owner.name}” has been designed.`);
      return;
    }
    form.showPane('results');
    tabs.show('design', { focus: !form.element.contains(document.activeElement) });
    one('.results', form.bench).scrollTop = 0;
  } catch (/** @type {any} */ problem) {
    if (owner === alternative()) form.fail(problem);
    else if (problem.name !== 'AbortError') toast(`“${owner.name}” was not designed. ${problem.message}`);
  }
}

/** Holds the design that is shown against the inputs as they are now, so that a new price or limit does not cost its edits. */
async function recheck() {
  const owner = alternative(), result = /** @type {Result} */ (resultOf(owner));
  const saved = JSON.stringify({ ...JSON.parse(result.design ?? '{}'), case: form.document });
  try {
    setResult(owner, await assessed(saved, { inputs: fingerprint(owner.document), isEdited: result.isEdited }));
  } catch (/** @type {any} */ problem) {
    const [first] = problem.errors ?? [];
    toast(first ? form.nameKeysIn(make('span', {}, `This design does not fit the new inputs: ${first.message}`)) : problem.message);
  }
}

/** Shows the current result in the page's units. */
export function showResult() {
  // The units can be switched while the projects are still being read.
  if (!tabs.current) return;
  const result = resultOf(alternative()), view = result?.views[units()], own = ++turn;
  // Figures of another design, or in other units, must not stay in view while these are fetched.
  designPanel.parentElement.classList.toggle('waiting', Boolean(result && !view));
  if (view || !result) showView(view);
  else {
    viewOf(result).then(() => own === turn && showResult(), (problem) => {
      toast(problem.message);
      designPanel.parentElement.classList.remove('waiting');
      if (own === turn) showView(undefined);
    });
  }
}

/** @param {View | undefined} view */
function showView(view) {
  const parts = fragment(view?.html ?? ''), origin = view && originOf(alternative()), isSameLayout = origin === shownOrigin;
  shownOrigin = origin;
  linkInputs(parts);
  for (const place of all('[role=tabpanel] > [data-part]', form.bench)) {
    const part = one(`[data-part=${place.dataset.part}]`, parts);
    place.replaceChildren(...part?.childNodes ?? []);
    tabs.enable([place.dataset.part], Boolean(part));
  }
  tabs.enable(['downloads'], Boolean(view));
  sheets = Object.fromEntries(all('[data-colour]', parts).map(({ dataset: { colour } }) => [colour, sheetIn(parts, colour, 'design')]));
  showSheet(isSameLayout);
  editor.show(view?.plan ?? undefined, isSameLayout);
  offerFiles(view && resultOf(alternative()), view?.plan);
  tabs.show(!one(`#tab-${tabs.current}`).disabled ? tabs.current : view ? 'design' : 'field');
}

/** @param {boolean} keepView */
function showSheet(keepView) {
  viewer.show(sheets[one('[name=colour]:checked').value], { keepView });
  rescale();
}

function rescale() {
  fitLabels(one('.stage .plan', designPanel));
  editor.overlay.rescale();
}

function showTab() {
  if (shownTab !== tabs.current) one('.results', form.bench).scrollTop = 0;
  shownTab = tabs.current;
  const isOfDesign = !WITHOUT_DESIGN.includes(tabs.current);
  one('.stale', form.bench).hidden = !isOfDesign || !isStale(alternative());
  one('#recheck').hidden = !resultOf(alternative())?.design;
  one('#project .history').hidden = !isOfDesign;
  if (tabs.current === 'compare') showComparison();
  if (tabs.current === 'study') showStudy();
  if (tabs.current === 'downloads') listDownloads();
}

/** @param {Change} change @param {string[]} keys */
function follow(change, keys) {
  const hasResult = Boolean(resultOf(alternative()));
  if (change === 'project') {
    progress.cancel();
    editor.isOpen = false;
    form.showPane(hasResult ? 'results' : 'inputs');
    tabs.show(hasResult ? 'design' : 'field');
  }
  if (change === 'inputs' || change === 'details') tabs.show(keys.some((key) => MOVES_LAND.test(key)) ? 'field' : tabs.current);
  else showResult();
}

onChange(follow);
startStudies(progress, design);
viewer.onView = rescale;
form.element.onsubmit = (/** @type {Event} */ event) => {
  event.preventDefault();
  design();
};
one('#redesign').onclick = design;
one('#recheck button').onclick = recheck;
one('.choice', designPanel).onchange = () => showSheet(true);
