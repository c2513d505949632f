// Opens what a planner has chosen: a project, a design with its case, or a case with the files that it names.
import { link, one, toast } from '../dom.js';
import { form } from '../inputs.js';
import { assessed } from '../results/views.js';
import { isProjectFile, readProject } from './project-file.js';
import { fingerprint } from './project.js';
import { StoredProject } from './store.js';
import * as workspace from './workspace.js';

/** @param {File[]} chosen */
export async function openFarm(chosen) {
  const file = chosen.some(({ name }) => /\.ya?ml$/i.test(name)) ? undefined : chosen.find(({ name }) => /\.json$/i.test(name));
  const text = await file?.text() ?? '';
  if (file && isProjectFile(text)) {
    workspace.open(new StoredProject(await readProject(text, file.name)));
    workspace.changed('details');
  } else if (file && /"network"\s*:/.test(text)) {
    if (!await openDesign(file, text)) return;
  } else {
    await form.open(chosen);
  }
  location.hash = 'farm';
}

/** Returns whether it opened. @param {File} file @param {string} text */
async function openDesign(file, text) {
  const result = await assessed(text, { inputs: '', isEdited: false }).catch((problem) => {
    const openInputs = () => form.open([file]).then(() => { location.hash = 'farm'; }, (error) => toast(error.message));
    toast(`The design was not opened. ${problem.message.replace(/^design\.json/gm, () => file.name)} `,
      link('Open only its inputs', openInputs));
  });
  if (!result) return false;
  await form.open([file]);
  workspace.setResult(workspace.alternative(), { ...result, inputs: fingerprint(workspace.alternative().document) });
  form.showPane('results');
  one('#tab-design').click();
  toast(`The design in ${file.name} was checked and priced as it stands.`);
  return true;
}
