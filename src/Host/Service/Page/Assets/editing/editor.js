// Editing the design that is shown. Each edit goes to the service, which makes it, and checks and prices the outcome.
/** @import { Result } from '../projects/project.js' */
/** @import { Edit, Part, Plan, Point } from '../results/types.js' */
/** @import { Viewer } from '../viewer.js' */
import { all, one } from '../dom.js';
import { form } from '../inputs.js';
import { resultOf } from '../projects/project.js';
import { addAlternative, alternative, setResult } from '../projects/workspace.js';
import { assessed, postDesign, units, viewOf } from '../results/views.js';
import { Overlay } from './overlay.js';
import { panel, showKept, showOutcome, showPart, showViolations } from './panel.js';

export class Editor {
  /** @type {Plan | undefined} */
  #plan;

  #chosenId = '';

  /** The ids of the parts to keep. @type {Set<string>} */
  #kept = new Set();

  // Edits are made one after another, each on the outcome of the one before.
  #queue = Promise.resolve();

  /** @param {Viewer} viewer @param {() => void} design Designs the current alternative. */
  constructor(viewer, design) {
    this.overlay = new Overlay(viewer.overlay);
    viewer.onPick = (/** @type {unknown} */ _, /** @type {Point} */ point) =>
      this.isOpen && this.#plan && this.#choose(this.overlay.partAt(this.#plan, point)?.id ?? '');
    viewer.onGrab = (/** @type {unknown} */ _, /** @type {Point} */ point) => this.#grab(point);
    one('#edit').onclick = () => { this.isOpen = !this.isOpen; };
    one('#part').onchange = () => this.#choose(one('#part').value);
    one('#handle').onchange = () => this.#draw();
    for (const way of all('.ways button', panel)) way.onclick = () => this.#step(+way.dataset.east, +way.dataset.north);
    one('#remove-bend').onclick = () => {
      const { value } = one('#handle');
      one('#handle').focus();
      this.#edit((part) => part?.handles.find(({ label }) => label === value)?.remove);
    };
    one('#retune').onclick = () => this.#edit(() => ({ kind: 'Retune' }));
    one('#keep').onchange = () => this.#keep(new Set(this.#kept.delete(this.#chosenId) ? this.#kept : [...this.#kept, this.#chosenId]));
    one('#keep-all').onclick = () => this.#keep(new Set(this.#plan?.parts.filter(({ canBeKept }) => canBeKept).map(({ id }) => id)));
    one('#optimise-rest').onclick = () => this.#inTurn(() => this.#keepInNewAlternative().then(design));
  }

  get isOpen() {
    return !panel.hidden;
  }

  set isOpen(isOpen) {
    panel.hidden = !isOpen;
    Object.assign(one('#edit'), { ariaExpanded: isOpen, textContent: isOpen ? 'Done' : 'Edit' });
    this.#choose('');
  }

  get #chosen() {
    return this.isOpen ? this.#plan?.parts.find(({ id }) => id === this.#chosenId) : undefined;
  }

  /** @param {Plan | undefined} plan @param {boolean} isSameLayout Whether it comes of the last one by edits, undo or other units. */
  show(plan, isSameLayout) {
    const { results, at } = alternative();
    this.#kept = new Set(plan && isSameLayout ? [...this.#kept].flatMap((id) => this.#idIn(plan, id) ?? []) : []);
    this.#plan = plan;
    if (!plan) this.isOpen = false;
    else {
      showOutcome(plan, results[at]?.isEdited ? results[at - 1]?.views[units()]?.plan : undefined);
      showViolations(plan, (id) => this.#choose(id));
    }
    this.#choose(isSameLayout ? this.#chosenId : '');
  }

  // Moving a valve numbers the reaches anew, and a mark must not pass to another pipe. Moving a main does not.
  /** @param {Plan} next @param {string} id */
  #idIn({ parts }, id) {
    const shape = this.#plan?.parts.find((part) => part.id === id)?.shape;
    if (id.startsWith('subunit') || parts.some((part) => part.id === id && part.shape === shape)) return id;
    return parts.find((part) => part.shape === shape)?.id ?? (this.#chosenId.startsWith('reach') ? id : undefined);
  }

  /** @param {string} id */
  #choose(id) {
    this.#chosenId = id;
    one('.refusal', panel).textContent = '';
    if (this.#plan) {
      showPart(this.#plan, this.#chosen, (label, value) => this.#edit((part) => {
        const control = part?.controls.find((each) => each.label === label);
        return control && { ...control.edit, value };
      }));
    }
    this.#keep(this.#kept);
  }

  /** @param {Set<string>} kept */
  #keep(kept) {
    this.#kept = kept;
    if (this.#plan) showKept(this.#plan, this.#chosen, kept);
    this.#draw();
  }

  #draw() {
    const handle = this.#chosen?.handles.find(({ label }) => label === one('#handle').value);
    one('#remove-bend').hidden = !handle?.remove;
    this.overlay.draw(this.#plan, this.isOpen ? this.#kept : new Set(), this.#chosen, handle);
  }

  /** @param {Point} from */
  #grab(from) {
    const [plan, handle] = [this.#plan, this.#chosen && this.overlay.handleAt(this.#chosen, from)];
    return plan && handle && {
      move: (/** @type {Point} */ to) => this.overlay.showDrag(handle, { x: to.x - from.x, y: to.y - from.y }),
      cancel: () => this.#draw(),
      drop: (/** @type {Point} */ to) => {
        one('#handle').value = handle.label;
        this.#move(handle.label, (to.x - from.x) * plan.metresPerPx, (from.y - to.y) * plan.metresPerPx);
      },
    };
  }

  /** @param {number} east @param {number} north Each is -1, 0 or 1. */
  #step(east, north) {
    const stepM = one('#step').value.replace(/,(\d\d?)$/, '.$1') * (this.#plan?.lengthUnitM ?? 1);
    if (stepM > 0 && stepM < 10_000) this.#move(one('#handle').value, east * stepM, north * stepM);
    else one('.refusal', panel).textContent = 'Give the distance to move by as a number, such as 5.';
  }

  /** @param {string} label @param {number} eastM @param {number} northM */
  #move(label, eastM, northM) {
    this.#edit((part) => {
      const handle = part?.handles.find((each) => each.label === label);
      return handle && { ...handle.edit, eastM: +eastM.toFixed(2), northM: +northM.toFixed(2) };
    });
  }

  /** @param {(part?: Part) => Edit | null | undefined} editOf It is asked in its turn, when the chosen part may have changed. */
  #edit(editOf) {
    const [owner, id] = [alternative(), this.#chosenId];
    this.#inTurn(async () => {
      const result = /** @type {Result} */ (resultOf(owner));
      const edit = editOf((await viewOf(result)).plan?.parts.find((part) => part.id === id));
      if (!edit) throw new Error('The edit before has changed that part. Make this one again.');
      const edited = await assessed(result.design, { inputs: result.inputs, isEdited: true }, edit);
      if (resultOf(owner) === result) setResult(owner, edited);
    });
  }

  async #keepInNewAlternative() {
    const source = alternative(), kept = await postDesign('keep', resultOf(source)?.design ?? null, { parts: [...this.#kept].join(',') });
    this.isOpen = false;
    addAlternative(`${source.name}, rest optimised`, source.document);
    form.set(Object.fromEntries(Object.entries(kept).map(([key, file]) => [key, file ?? undefined])));
  }

  /** @param {() => Promise<unknown>} step */
  #inTurn(step) {
    const turn = this.#queue = this.#queue.then(step).then(() => {}, (problem) => {
      this.#choose(this.#chosenId);
      one('.refusal', panel).textContent = `${problem.message} Nothing has changed.`;
    }).finally(() => { panel.classList.toggle('busy', this.#queue !== turn); });
    panel.classList.add('busy');
  }
}
