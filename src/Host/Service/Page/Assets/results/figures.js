// Differences between two designs' figures.
/** @import { Figure } from './types.js' */

/**
 * The second less the first, as both are shown: "+120 EUR". Empty for words, and for sums in different currencies.
 * @param {Figure} first
 * @param {Figure} second
 */
export function difference(first, second) {
  if (first.value === null || second.value === null || first.unit !== second.unit) return '';
  const { decimals, unit } = second, change = +second.value.toFixed(decimals) - +first.value.toFixed(decimals);
  const size = Math.abs(change).toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  return change === 0 ? 'same' : `${change > 0 ? '+' : '−'}${size} ${unit === '%' ? 'points' : unit}`.trimEnd();
}
