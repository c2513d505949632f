// Steps back and forward through the changes to the land, whether they were drawn or typed.

/** @import { Change } from './land.js' */

/** @typedef {Change & { isCurrent: boolean }} State Its land is not current if the service had yet to read its values. */

export class History {
  /** @type {State[]} */
  #before = [];

  /** @type {State[]} */
  #after = [];

  /** @type {string | undefined} */
  #typedIn;

  get canUndo() {
    return this.#before.length > 0;
  }

  get canRedo() {
    return this.#after.length > 0;
  }

  clear() {
    [this.#before, this.#after, this.#typedIn] = [[], [], undefined];
  }

  /**
   * @param {State} now As things are, before a new change.
   * @param {string} [typedIn] The input that made it. All that is typed in one input is one step.
   */
  keep(now, typedIn) {
    if (!typedIn || typedIn !== this.#typedIn || this.canRedo) this.#before.push(now);
    [this.#after, this.#typedIn] = [[], typedIn];
  }

  /** @param {State} now */
  undo(now) {
    if (this.canUndo) this.#after.push(now);
    return this.#before.pop();
  }

  /** @param {State} now */
  redo(now) {
    if (this.canRedo) this.#before.push(now);
    return this.#after.pop();
  }
}
