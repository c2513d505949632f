// The farm that the page kept before it had projects: each key's value, in format 1.
import { post } from '../server.js';
import { recall, recallFiles, remember } from '../storage.js';

// That page kept the values of inputs that it was hiding, and left them out of the case.
const ONLY_RECTANGLE = /^field\.(length|width)$/, ONLY_OUTLINE = /^(field\.(feature|rowDirection|headland|terrain)|water\.location)/;

/**
 * Hands that farm over as a case of today's format, if there is one that has not been handed over yet.
 * @param {(document: object) => Promise<unknown>} keep
 */
export async function handOverReleasedFarm(keep) {
  const texts = recall('farm');
  if (texts === null || recall('farm-handed-over')) return;
  const values = { ...await recallFiles('farm'), ...texts }, hidden = values['field.outline'] ? ONLY_RECTANGLE : ONLY_OUTLINE;
  /** @type {Record<string, any>} */
  const document = { format: 1 };
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined || hidden.test(key)) continue;
    const names = key.split('.');
    names.slice(0, -1).reduce((section, name) => (section[name] ??= {}), document)[names[names.length - 1]] = value;
  }
  await keep((await post('farm/open', document)).document);
  remember('farm-handed-over', true);
}
