// A number with the unit beside it, shown in the page's system of units whatever the case has.
import { one } from '../dom.js';

export const BARE_NUMBER = /^[-+−]?[\d.,\s]*\d[.,]?(e[-+]?\d+)?$/i;

/** @returns {'metric' | 'us'} */
export const system = () => one('#units').value;

export class UnitList {
  /**
   * @param {HTMLSelectElement} select Each option has the unit's size and zero, and its system.
   * @param {{ metric?: string, us?: string }} usual With no US unit, the quantity reads the same in both systems.
   */
  constructor(select, usual) {
    this.select = select;
    this.usual = usual;
  }

  get usualSymbol() {
    return this.usual[system()] ?? this.usual.metric ?? '';
  }

  /**
   * Undefined unless the text is a number and one of these units.
   * @param {string} text
   */
  split(text) {
    const unit = [...this.select.options]
      .find(({ value }) => text.endsWith(value) && BARE_NUMBER.test(text.slice(0, -value.length).trim()));
    return unit && { unit, number: text.slice(0, -unit.value.length).trim() };
  }

  /**
   * The same quantity, in the usual unit if it is in the other system's. This is only for show: the case keeps what was typed.
   * @param {string} text
   */
  inPageSystem(text) {
    const typed = this.split(text);
    return typed && this.usual.us && typed.unit.dataset.system !== system() ? this.converted(text, this.usualSymbol) : text;
  }

  /**
   * A number that only the service can read for sure, such as 1,250, stays as it is.
   * @param {string} text
   * @param {string} symbol
   */
  converted(text, symbol) {
    const typed = this.split(text), to = [...this.select.options].find(({ value }) => value === symbol);
    if (!typed || !to || typed.unit === to || !Number.isFinite(+typed.number)) return text;
    const [fromSize, fromZero, toSize, toZero] = [typed.unit, to].flatMap(({ dataset }) => [Number(dataset.size), Number(dataset.zero)]);
    const number = (+typed.number - fromZero) * fromSize / toSize + toZero;
    return `${Math.abs(number) < 10 ? +number.toPrecision(4) : +number.toFixed(2)} ${symbol}`;
  }
}
