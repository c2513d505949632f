// The kinds of source: which figures each has, and what they mean for it.
import { one } from '../dom.js';

/** @import { FarmForm } from './farm-form.js' */
/** @import { Tree } from './paths.js' */

const HEIGHT = { metric: 'm', us: 'ft' }, PRESSURE = { metric: 'bar', us: 'psi' };

/** @typedef {{ label: string, hint: string, units: { metric?: string, us?: string } }} Figure */

/** @type {Record<string, Figure>} */
const LEVELS = {
  'water.pressure': { label: 'Lowest level', hint: 'The water\'s height above the ground when it is nearly empty.', units: HEIGHT },
  'water.staticPressure': { label: 'Level when full', hint: 'The pipes are rated for it.', units: HEIGHT },
};

/** @type {Record<string, Record<string, Figure>>} */
const KINDS = {
  well: {
    'water.lift': { label: 'Depth to water', hint: 'At rest, in the dry season.', units: HEIGHT },
    'water.drawdown': { label: 'Drawdown', hint: 'How much further it falls at the available flow, if you know.', units: HEIGHT },
    'water.leastLift': { label: 'Least depth to water', hint: 'When it stands highest. The pipes are rated for it.', units: HEIGHT },
  },
  river: {
    'water.lift': { label: 'Lift', hint: 'From the water at its lowest up to the ground at the pump.', units: HEIGHT },
    'water.leastLift': { label: 'Least lift', hint: 'When the water stands highest. The pipes are rated for it.', units: HEIGHT },
  },
  hydrant: {
    'water.pressure': { label: 'Pressure while it runs', hint: 'On a gauge, at the available flow.', units: PRESSURE },
    'water.staticPressure': { label: 'Pressure with no flow', hint: 'At its greatest. The pipes are rated for it.', units: PRESSURE },
  },
  tank: LEVELS,
  reservoir: LEVELS,
};

export const SOURCE_FIGURES = [...new Set(Object.values(KINDS).flatMap(Object.keys))];

export class SourceKinds {
  /** @type {Map<string, Tree>} What was typed for other kinds, which comes back with them. */
  #putAside = new Map();

  /** @type {Record<string, Figure>} For a case that names no kind. */
  #plain = {};

  #shownKind = '';

  /** @param {FarmForm} form */
  constructor(form) {
    this.form = form;
    for (const key of SOURCE_FIGURES) {
      const { element, label, units } = this.#entry(key);
      element.dataset.when = Object.keys(KINDS).filter((kind) => key in KINDS[kind]).concat('unnamed').join(' ');
      this.#plain[key] = { label, hint: one('.hint', element).textContent, units: units?.usual ?? HEIGHT };
    }
    this.#entry('water.type').onInput = (kind) => this.choose(kind);
  }

  get kind() {
    return `${this.form.value('water.type') ?? ''}`.toLowerCase();
  }

  /** The form's state: a case that names no kind shows every figure, once it has any. */
  get state() {
    return this.kind in KINDS ? this.kind : SOURCE_FIGURES.some((key) => this.form.value(key) !== undefined) ? 'unnamed' : '';
  }

  /**
   * A hydrant's 3 bar is not a tank's level, so figures stay with the kind that they were typed for.
   * @param {string | undefined} kind
   */
  choose(kind = '') {
    const typed = Object.fromEntries(SOURCE_FIGURES.map((key) => [key, this.form.value(key)]));
    const kept = this.#putAside.get(kind) ?? (this.kind ? {} : typed);
    const fits = (/** @type {string} */ key) => !kind || key in (KINDS[kind] ?? {});
    this.#putAside.set(this.kind, typed);
    const figures = Object.fromEntries(SOURCE_FIGURES.map((key) => [key, fits(key) ? kept[key] : undefined]));
    this.form.set({ 'water.type': kind || undefined, ...figures });
  }

  /** @param {boolean} isAnotherFarm */
  update(isAnotherFarm) {
    if (isAnotherFarm) this.#putAside.clear();
    if (this.kind === this.#shownKind) return;
    this.#shownKind = this.kind;
    for (const key of SOURCE_FIGURES) {
      const entry = this.#entry(key), { label, hint, units } = KINDS[this.kind]?.[key] ?? this.#plain[key];
      one('label', entry.element).textContent = label;
      one('.hint', entry.element).textContent = hint;
      if (entry.units) [entry.units.usual, entry.units.select.ariaLabel] = [units, `Unit of ${label.toLowerCase()}`];
      entry.write();
    }
  }

  /** @param {string} key */
  #entry(key) {
    return /** @type {import('./entry.js').Entry} */ (this.form.entries.get(key));
  }
}
