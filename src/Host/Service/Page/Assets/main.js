// Starts the page, and shows the screen that the address names.
import { all, one, toast } from './dom.js';
import { choose } from './files.js';
import { form, updateInputs } from './inputs.js';
import * as lateral from './lateral.js';
import { openFarm } from './projects/opening.js';
import './projects/project-bar.js';
import { showProjects } from './projects/project-list.js';
import * as workspace from './projects/workspace.js';
import { showResult } from './results/screen.js';
import { example } from './server.js';
import { recall, remember } from './storage.js';

const tell = (problem) => toast(problem.message);

function showScreen() {
  const name = ['farm', 'lateral'].find((tool) => location.hash === `#${tool}`) ?? 'start';
  for (const screen of all('[data-screen]')) screen.hidden = screen.dataset.screen !== name;
  for (const link of all('.top nav a')) link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
  if (name === 'start') showProjects();
  if (name === 'lateral' && recall('lateral') === null) lateral.loadExample().catch(tell);
}

function startFarm(document) {
  form.load(document);
  location.hash = 'farm';
}

async function openLateral(chosen) {
  await lateral.form.open(chosen);
  location.hash = 'lateral';
}

const units = one('#units');
units.value = recall('units') ?? units.value;
units.onchange = () => {
  remember('units', units.value);
  updateInputs(['units']);
  showResult();
  if (recall('lateral') !== null) lateral.update();
};

for (const card of all('[data-example-path]')) card.onclick = () => example('farm', card.dataset.examplePath).then(startFarm, tell);
for (const button of all('[data-open]')) button.onclick = () => choose().then({ farm: openFarm, lateral: openLateral }[button.dataset.open]).catch(tell);
one('[data-blank]').onclick = () => startFarm({});

const [, hadLateral] = await Promise.all([workspace.start(), lateral.form.restore()]);
if (hadLateral) lateral.update();
addEventListener('hashchange', showScreen);
showScreen();
