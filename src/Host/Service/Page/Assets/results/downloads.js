// The files of the design that is shown. Those of an edited design are made when they are first wanted.
/** @import { Result } from '../projects/project.js' */
/** @import { Plan } from './types.js' */
import { all, one, toast } from '../dom.js';
import { download, listFiles } from '../files.js';
import { filesOf, postDesign, units } from './views.js';

const panel = one('#panel-downloads'), shift = one('#epanet-shift');
const tell = (/** @type {Error} */ problem) => toast(problem.message);

/** @type {Result | undefined} */
let shown;

/** @param {Result} [result] @param {Plan | null} [plan] */
export function offerFiles(result, plan) {
  shown = result;
  listFiles(panel, []);
  for (const warning of all('.notice.fails')) warning.hidden = !plan?.violations.length;
  shift.replaceChildren(...Array.from({ length: plan?.shifts ?? 0 }, (_, index) => new Option(`Shift ${index + 1}`, `${index + 1}`)));
  shift.disabled = one('#download-epanet').disabled = !plan;
}

export async function listDownloads() {
  const result = shown, asked = units();
  if (!result || one('.files a', panel)) return;
  one('.making', panel).textContent = 'Making the files…';
  const files = await filesOf(result).catch(tell);
  one('.making', panel).textContent = '';
  if (files && result === shown && asked === units()) listFiles(panel, files);
}

one('#download-order').onclick = () => shown
  && filesOf(shown).then((files) => download(/** @type {any} */ (files.find(({ name }) => name === 'order.csv')))).catch(tell);
one('#download-epanet').onclick = () => shown && postDesign('epanet', shown.design, { shift: shift.value }).then(download, tell);
