// The plans that come with a result, made fit for the place where they are shown.
import { all, one } from '../dom.js';

const LEAST_LABEL_PX = 11, GREATEST_LABEL_PX = 16;

// Grown by more than this, a label would hide the pipe that it lies beside.
const MOST_GROWTH = 1.6;

/**
 * A browser paints no pattern of a hidden plan, so each place names the patterns of its own.
 * @param {ParentNode} parts
 * @param {string} colour
 * @param {string} place
 * @returns {HTMLElement}
 */
export function sheetIn(parts, colour, place) {
  const sheet = one(`[data-colour=${colour}] .sheet`, parts);
  for (const pattern of all('pattern', sheet)) pattern.id += `-${place}`;
  for (const shape of all('[fill^="url(#"]', sheet)) shape.setAttribute('fill', shape.getAttribute('fill').replace(')', `-${place})`));
  return sheet;
}

/** Keeps a plan's labels readable at any zoom. Those that then have no room show on zooming in. @param {SVGSVGElement | null} plan */
export function fitLabels(plan) {
  const layer = plan && one('.label', plan), matrix = layer?.getScreenCTM(), scale = matrix && Math.hypot(matrix.a, matrix.b);
  if (!scale || +layer.dataset.scale === scale) return;
  layer.dataset.scale = scale;
  layer.setAttribute('stroke-width', 2.5 / scale);
  const labels = all('text', layer).map((text) => {
    const drawnPx = scale * (text.dataset.size ??= text.getAttribute('font-size'));
    const sizePx = Math.min(GREATEST_LABEL_PX, Math.max(LEAST_LABEL_PX, drawnPx));
    text.setAttribute('font-size', sizePx / scale);
    return { text, growth: sizePx / drawnPx };
  });

  /** @type {{ box: DOMRect, growth: number }[]} */
  const shown = [];
  for (const { text, growth, box } of labels.map((label) => ({ ...label, box: label.text.getBoundingClientRect() }))) {
    const fits = (growth <= MOST_GROWTH || text.hasAttribute('font-weight'))
      && !shown.some((other) => Math.max(growth, other.growth) > 1.15 && overlap(box, other.box));
    text.setAttribute('visibility', fits ? 'visible' : 'hidden');
    if (fits) shown.push({ box, growth });
  }
}

// A text's box is taller than its letters.
/** @type {(a: DOMRect, b: DOMRect) => boolean} */
const overlap = (a, b) => Math.min(a.right, b.right) > Math.max(a.left, b.left)
  && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
