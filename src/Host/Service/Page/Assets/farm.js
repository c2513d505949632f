// The farm screen: the design and the cost of uniformity.
import { all, fragment, one, toast } from './dom.js';
import { listFiles } from './files.js';
import { form, updateInputs } from './inputs.js';
import { Progress } from './progress.js';
import { Tabs } from './tabs.js';
import { Viewer } from './viewer.js';

const STUDIED = ['limits.uniformity', 'operation.shifts'];

const panel = (name) => one(`#panel-${name}`);
const stale = { design: false, study: false };
const progress = new Progress(one('.bar', form.bench));
const planViewer = new Viewer(one('.viewer', panel('design')));
const tabs = new Tabs(one('[role=tablist]'), showStaleness);
let plans = {}, edits = 0;

// Inputs may change while the work runs, and its result is then stale from the start.
async function work(name, show) {
  const editsAtStart = edits;
  try {
    const { html, files } = await progress.run(`farm/${name}`, form.document);
    stale[name] = edits !== editsAtStart;
    form.showPane('results');
    show(fragment(html), files);
    one('.results', form.bench).scrollTop = 0;
  } catch (problem) {
    form.fail(problem);
  }
}

const design = () => work('design', (parts, files) => {
  showDesign(parts, files);
  tabs.show('design', { focus: !form.element.contains(document.activeElement) });
});

const study = () => work('study', (parts, files) => {
  showStudy(parts, files);
  tabs.show('uniformity', { focus: true });
});

function showDesign(parts, files) {
  for (const place of all('[data-part]', form.bench)) {
    const part = one(`[data-part=${place.dataset.part}]`, parts);
    place.replaceChildren(...part?.childNodes ?? []);
    tabs.enable([place.dataset.part], Boolean(part));
  }
  for (const text of all('#panel-design .notice, #limits, #assumptions .note')) form.nameKeysIn(text);
  plans = Object.fromEntries(all('[data-colour]', parts).map((part) => [part.dataset.colour, one('.sheet', part)]));
  planViewer.show(plans[one('[name=colour]:checked').value]);
  listFiles(panel('downloads'), files);
  tabs.enable(['downloads'], files.length > 0);
}

function showStudy(parts, files) {
  one('.invitation', panel('uniformity')).hidden = files.length > 0;
  one('.answer', panel('uniformity')).replaceChildren(parts);
  for (const text of all('.note, .notice', panel('uniformity'))) form.nameKeysIn(text);
  listFiles(panel('uniformity'), files);
  const chart = one('.chart', panel('uniformity'));
  if (!chart) return;
  chart.onpointermove = (event) => {
    const nearest = nearestPoint(chart, event);
    for (const point of all('.point', chart)) point.classList.toggle('near', point === nearest);
  };
  chart.onclick = (event) => {
    // A key press has no position.
    const point = event.detail === 0 ? event.target : nearestPoint(chart, event);
    if (!point) return;
    form.set(JSON.parse(point.dataset.values));
    toast(`The form now has this point's uniformity and shifts. ${point.ariaLabel}`);
    design();
  };
}

// Points crowd each other, and a finger is wider than one.
function nearestPoint(chart, { clientX, clientY }) {
  return all('.point', chart).map((point) => {
    const { x, y, width, height } = point.getBoundingClientRect();
    return { point, px: Math.hypot(x + width / 2 - clientX, y + height / 2 - clientY) };
  }).filter(({ px }) => px < 24).sort((a, b) => a.px - b.px)[0]?.point;
}

function showStaleness() {
  const isStudy = tabs.current === 'uniformity', banner = one('.stale', form.bench);
  banner.hidden = isStudy ? !stale.study || !one('.invitation').hidden : !stale.design || tabs.current === 'field';
  one('button', banner).onclick = isStudy ? study : design;
}

/** Brings the screen up to date with the form. With no keys, it is another farm. */
export function update(keys) {
  edits++;
  updateInputs(keys);
  stale.design = true;
  stale.study ||= keys.some((key) => !STUDIED.includes(key));
  if (keys.length === 0) {
    progress.cancel();
    form.showPane('inputs');
    showDesign(fragment(''), []);
    showStudy(fragment(''), []);
  }
  const movesField = keys.length === 0 || keys.some((key) => /^(field|site|water\.location)/.test(key));
  tabs.show(movesField ? 'field' : tabs.current);
}

form.onChange = update;
form.element.onsubmit = (event) => {
  event.preventDefault();
  design();
};
one('.invitation button').onclick = study;
one('.choice', panel('design')).onchange = ({ target }) => planViewer.show(plans[target.value], { keepView: true });
