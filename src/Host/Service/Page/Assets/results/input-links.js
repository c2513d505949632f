// Makes the names of inputs in a result lead to those inputs.
import { all, link } from '../dom.js';
import { form } from '../inputs.js';

/** @param {ParentNode} root */
export function linkInputs(root) {
  for (const name of all('[data-input]', root)) {
    const key = name.dataset.input;
    const entry = form.entries.get(key) ?? [...form.entries].find(([path]) => path.startsWith(`${key}.`))?.[1];
    if (entry) name.replaceWith(link(name.textContent, () => form.goTo(entry)));
  }
}
