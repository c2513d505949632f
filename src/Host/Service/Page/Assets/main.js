// Starts the page, and shows the screen that the address names.
import { all, one, toast } from './dom.js';
import * as farm from './farm.js';
import { choose } from './files.js';
import { form } from './inputs.js';
import * as lateral from './lateral.js';
import { example } from './server.js';
import { recall, remember } from './storage.js';

const tell = (problem) => toast(problem.message);

function showScreen() {
  const name = ['farm', 'lateral'].find((tool) => location.hash === `#${tool}`) ?? 'start';
  for (const screen of all('[data-screen]')) screen.hidden = screen.dataset.screen !== name;
  for (const link of all('.top nav a')) link.ariaCurrent = link.hash === `#${name}` ? 'page' : null;
  one('#resume').hidden = recall('farm') === null;
  one('#resume bdi').textContent = form.name;
  if (name === 'lateral' && recall('lateral') === null) lateral.loadExample().catch(tell);
}

function startFarm(document) {
  form.load(document);
  location.hash = 'farm';
}

async function open(form) {
  await form.open(await choose());
  location.hash = form.id;
}

const units = one('#units');
units.value = recall('units') ?? units.value;
units.onchange = () => {
  remember('units', units.value);
  farm.update(['units']);
  if (recall('lateral') !== null) lateral.update();
};

for (const card of all('[data-example-path]')) card.onclick = () => example('farm', card.dataset.examplePath).then(startFarm, tell);
for (const button of all('[data-open]')) button.onclick = () => open({ farm: form, lateral: lateral.form }[button.dataset.open]).catch(tell);
one('[data-blank]').onclick = () => startFarm({});

const [, hadLateral] = await Promise.all([form.restore(), lateral.form.restore()]);
farm.update([]);
if (hadLateral) lateral.update();
addEventListener('hashchange', showScreen);
showScreen();
