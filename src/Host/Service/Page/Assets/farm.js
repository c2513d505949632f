// The farm screen: the form, the bare field, the design and the cost of uniformity.
import { all, fragment, one, toast, whenSettled } from './dom.js';
import { listFiles } from './files.js';
import { Form } from './form.js';
import { Progress } from './progress.js';
import { post } from './server.js';
import { Tabs } from './tabs.js';
import { Viewer } from './viewer.js';

const OUTLINE = 'field.outline', FIELDS = 'fields', STUDIED = ['limits.uniformity', 'operation.shifts'];
const NO_LOCATION = Object.fromEntries(['longitude', 'latitude', 'x', 'y'].map((name) => [`water.location.${name}`, undefined]));

// A planner has a price list sooner than the constants of a price curve.
const NO_PRICES = { key: 'catalog.pipes', file: '', message: 'is missing. Choose one, or give price curves under Other prices.' };
const lacksCurve = ({ key, message }) => /^prices\.\w+Pipe\.coefficient$/.test(key) && message.startsWith('is missing');

export const form = new Form('farm', { format: 2, reword: (error) => (lacksCurve(error) ? NO_PRICES : error) });

const panel = (name) => one(`#panel-${name}`);
const stale = { design: false, study: false };
const progress = new Progress(one('.bar', form.bench));
const [fieldViewer, planViewer] = ['field', 'design'].map((name) => new Viewer(one('.viewer', panel(name))));
const tabs = new Tabs(one('[role=tablist]'), showStaleness);
let plans = {}, edits = 0;

const preview = whenSettled(async (signal) => {
  try {
    const { errors, warnings, area, html } = await post('farm/preview', form.document, { signal });
    // What has not been typed yet is no error until a design is asked for.
    const isDue = ({ key, message }) => !message.startsWith('is missing') || form.entries.get(key)?.element.matches('.wrong');
    form.report(errors.map(form.reword).filter(isDue), warnings);
    showField(html && one('.sheet', fragment(html)), area);
  } catch (problem) {
    if (!signal.aborted) toast(problem.message);
  }
});

function showField(sheet, area) {
  const isSeveral = form.value(FIELDS) !== undefined, isOutline = isSeveral || form.value(OUTLINE) !== undefined;
  one('.finding', panel('field')).textContent = sheet ? `${isSeveral ? 'Fields' : 'A field'} of ${area}` : 'No field yet';
  one('.note', panel('field')).textContent = !sheet ? 'Give its length and width, or choose a file with its outline.'
    : isOutline ? 'Click the plan where the water is, or move the plan with the arrow keys and press Enter. Then press Design.'
      : 'The water is at a corner, and the rows run along the length. Look over the inputs, then press Design.';
  fieldViewer.onPick = isOutline ? placeSource : undefined;
  fieldViewer.show(sheet);
}

function placeSource(plan, point) {
  const [a, b, c, d, e, f] = (plan.dataset.toMap ?? plan.dataset.toField).split(' ').map(Number);
  const east = a * point.x + c * point.y + e, north = b * point.x + d * point.y + f;
  form.set({
    ...NO_LOCATION,
    ...plan.dataset.toMap ? { 'water.location.longitude': +east.toFixed(6), 'water.location.latitude': +north.toFixed(6) }
      : { 'water.location.x': `${east.toFixed(1)} m`, 'water.location.y': `${north.toFixed(1)} m` },
  });
}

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
  form.state = form.value(FIELDS) !== undefined ? 'several' : form.value(OUTLINE) === undefined ? 'rectangle' : 'outline';
  stale.design = true;
  stale.study ||= keys.some((key) => !STUDIED.includes(key));
  if (keys.length === 0) {
    progress.cancel();
    form.report([]);
    form.showPane('inputs');
    showDesign(fragment(''), []);
    showStudy(fragment(''), []);
    fieldViewer.show();
  }
  const movesField = keys.length === 0 || keys.some((key) => /^(field|site)/.test(key) || key in NO_LOCATION);
  tabs.show(movesField ? 'field' : tabs.current);
  preview();
}

form.onChange = update;
form.element.onsubmit = (event) => {
  event.preventDefault();
  design();
};
one('.invitation button').onclick = study;
one('.choice', panel('design')).onchange = ({ target }) => planViewer.show(plans[target.value], { keepView: true });
