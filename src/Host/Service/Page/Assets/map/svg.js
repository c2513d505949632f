// Makes the map's SVG.

/** @import { Point } from './frame.js' */

/**
 * Text among the children stays text.
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {Point[][]} paths
 * @param {boolean} isClosed
 */
export const pathData = (paths, isClosed) => paths.filter((path) => path.length > 0)
  .map((path) => `M${path.map(({ x, y }) => `${x.toFixed(3)} ${y.toFixed(3)}`).join('L')}${isClosed ? 'Z' : ''}`).join('');
