// The farm's inputs: the form, and the bare field beside it.
import { fragment, one, toast, whenSettled } from './dom.js';
import { Form } from './form.js';
import { post } from './server.js';
import { Viewer } from './viewer.js';

const OUTLINE = 'field.outline', FIELDS = 'fields';
const NO_LOCATION = Object.fromEntries(['longitude', 'latitude', 'x', 'y'].map((name) => [`water.location.${name}`, undefined]));

// A planner has a price list sooner than the constants of a price curve.
const NO_PRICES = { key: 'catalog.pipes', file: '', message: 'is missing. Choose one, or give price curves under Other prices.' };
const lacksCurve = ({ key, message }) => /^prices\.\w+Pipe\.coefficient$/.test(key) && message.startsWith('is missing');

export const form = new Form('farm', { format: 2, reword: (error) => (lacksCurve(error) ? NO_PRICES : error) });

const panel = one('#panel-field');
const fieldViewer = new Viewer(one('.viewer', panel));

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
  one('.finding', panel).textContent = sheet ? `${isSeveral ? 'Fields' : 'A field'} of ${area}` : 'No field yet';
  one('.note', panel).textContent = !sheet ? 'Give its length and width, or choose a file with its outline.'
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

/** Brings the form and the field up to date with the keys that changed. With none, it is another farm. */
export function updateInputs(keys) {
  form.state = form.value(FIELDS) !== undefined ? 'several' : form.value(OUTLINE) === undefined ? 'rectangle' : 'outline';
  if (keys.length === 0) {
    form.report([]);
    fieldViewer.show();
  }
  preview();
}
