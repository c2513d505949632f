// Reads and writes a case by the paths that its errors use, such as "fields[2].crop.rootDepth". Items count from 1.

/** @typedef {Record<string, any>} Tree Never changed in place, so that an old one can be kept to go back to. */

/** @param {string} path */
const stepsOf = (path) => path.split(/\.|(?=\[)/).map((step) => (step.startsWith('[') ? parseInt(step.slice(1), 10) - 1 : step));

/**
 * @param {Tree | undefined} tree
 * @param {string} path
 * @returns {any}
 */
export const valueAt = (tree, path) => stepsOf(path).reduce((section, step) => section?.[step] ?? undefined, tree);

/**
 * A copy with values at some paths. Undefined removes one, and any section that it leaves empty.
 * @param {Tree} tree
 * @param {Tree} values
 * @returns {Tree}
 */
export const withValues = (tree, values) =>
  Object.entries(values).reduce((root, [path, value]) => put(root, stepsOf(path), value) ?? {}, tree);

/**
 * @param {any} node
 * @param {(string | number)[]} steps
 * @param {any} value
 * @returns {any}
 */
function put(node, [step, ...rest], value) {
  if (step === undefined) return value;
  const child = put(node?.[step], rest, value);
  if (typeof step === 'number') return node.with(step, child ?? {});
  const section = { ...node, [step]: child };
  if (child === undefined) delete section[step];
  return Object.keys(section).length > 0 ? section : undefined;
}

/**
 * Where a key of the case stands within one of several fields.
 * @param {number} index From 0.
 * @param {string} key
 */
export const inField = (index, key) => `fields[${index + 1}]${`.${key}`.replace(/^\.field\b/, '')}`;
