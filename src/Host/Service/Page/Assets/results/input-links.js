// Makes the names of inputs in a result lead to those inputs.
import { all, link } from '../dom.js';
import { form } from '../inputs.js';

/** @param {ParentNode} root */
export function linkInputs(root) {
  for (const name of all('[data-input]', root)) {
    const path = name.dataset.input, entry = form.entryAt(path);
    if (entry) name.replaceWith(link(name.textContent, () => form.goTo(entry, path)));
  }
}
