// The bar above the results: which alternative is shown, undo and redo, and saving the project.
import { link, make, one, toast } from '../dom.js';
import { writeProject } from './project-file.js';
import { nameOf, resultOf } from './project.js';
import { addAlternative, alternative, changed, onChange, project, stepResult, switchTo, unusedName } from './workspace.js';

const choice = one('#alternative'), dialog = one('#name-dialog');

function show() {
  const { id, at, results } = alternative();
  choice.replaceChildren(...project().alternatives.map((each) => new Option(each.name, each.id, false, each.id === id)));
  one('#delete-alternative').hidden = project().alternatives.length < 2;
  // A disabled button would drop the keyboard's focus at the last step.
  one('#undo').ariaDisabled = at <= 0;
  one('#redo').ariaDisabled = at >= results.length - 1;
}

function copy() {
  const source = alternative();
  addAlternative(`Alternative ${project().alternatives.length + 1}`, source.document, resultOf(source));
  toast(`“${alternative().name}” starts as a copy of “${source.name}”. Change its inputs, or edit its design.`);
}

function rename() {
  const owner = alternative(), input = one('input', dialog);
  [input.value, dialog.returnValue] = [owner.name, ''];
  dialog.onclose = () => {
    if (dialog.returnValue !== 'given') return;
    owner.name = unusedName(input.value.trim(), owner);
    changed('details');
  };
  dialog.showModal();
  input.select();
}

function remove() {
  const owner = project(), gone = alternative(), index = owner.alternatives.indexOf(gone);
  owner.alternatives.splice(index, 1);
  turnTo(owner.alternatives[Math.max(0, index - 1)].id);
  choice.focus();
  toast(`“${gone.name}” is deleted. `, link('Bring it back', () => {
    if (project() !== owner) return;
    owner.alternatives.splice(index, 0, gone);
    turnTo(gone.id);
    toast();
  }));
}

/** @param {string} id */
function turnTo(id) {
  switchTo(id);
  changed('details');
}

function save() {
  const href = URL.createObjectURL(new Blob([writeProject(project())], { type: 'application/octet-stream' }));
  make('a', { href, download: `${nameOf(project())}.dripopt.json` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Ctrl+Z in a text box, or on the map, is theirs.
/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const key = event.key.toLowerCase(), target = /** @type {Element} */ (event.target);
  if (!(event.ctrlKey || event.metaKey) || !['z', 'y'].includes(key) || !one('#undo').offsetParent) return;
  if (target.closest('input[type=text], textarea, .inputs, dialog')) return;
  event.preventDefault();
  stepResult(key === 'y' || event.shiftKey ? 1 : -1);
}

onChange(show);
choice.onchange = () => switchTo(choice.value);
one('#copy-alternative').onclick = copy;
one('#rename-alternative').onclick = rename;
one('#delete-alternative').onclick = remove;
one('#undo').onclick = () => stepResult(-1);
one('#redo').onclick = () => stepResult(1);
one('#save-project').onclick = save;
addEventListener('keydown', undoByKey);
