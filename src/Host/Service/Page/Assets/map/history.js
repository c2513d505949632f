// Steps back and forward through the changes made on the map.

/** @import { Change } from './land.js' */

export class History {
  /** @type {Change[]} */
  #before = [];

  /** @type {Change[]} */
  #after = [];

  get canUndo() {
    return this.#before.length > 0;
  }

  get canRedo() {
    return this.#after.length > 0;
  }

  clear() {
    [this.#before, this.#after] = [[], []];
  }

  /** @param {Change} now As things are, before a new change. */
  keep(now) {
    this.#before.push(now);
    this.#after = [];
  }

  /** @param {Change} now */
  undo(now) {
    if (this.canUndo) this.#after.push(now);
    return this.#before.pop();
  }

  /** @param {Change} now */
  redo(now) {
    if (this.canRedo) this.#before.push(now);
    return this.#after.pop();
  }
}
