// Files in and out of the browser.
import { make, one } from './dom.js';
import { Problem } from './server.js';

// As base64 they must fit in the 32 MB that the service takes.
const MOST_MEGABYTES = 23;
const COMPANION = /\.(prj|shx|dbf|cpg|tfw|msk|aux\.xml)$/i;

const CONTENTS = {
  'report.html': 'The whole design as one page, to print or send.',
  'materials.csv': 'What to buy.',
  'order.csv': 'What to order, one row for each product.',
  'design.xlsx': 'Materials with live totals, pipes, shifts and inputs.',
  'plan.svg': 'The plan to scale.',
  'long-section.svg': 'The mains in profile.',
  'plan.dxf': 'The plan for CAD, a layer for each kind of pipe.',
  'plan.kml': 'The plan for Google Earth.',
  'plan.geojson': 'The plan for a GIS.',
  'design.json': 'The design as data, to edit and check again.',
};

/** The chosen files as a case carries them: one, with any companions such as a shapefile's projection. */
export async function inline(chosen) {
  if (chosen.reduce((bytes, file) => bytes + file.size, 0) > MOST_MEGABYTES * 2 ** 20)
    throw new Problem({ detail: `The page takes files of up to ${MOST_MEGABYTES} MB. Cut this one down to the field.` });
  const main = chosen.find((file) => !COMPANION.test(file.name)) ?? chosen[0];
  const others = chosen.filter((file) => file !== main);
  if (others.some((file) => !COMPANION.test(file.name)))
    throw new Problem({ detail: 'Choose one file, or a shapefile together with its .prj.' });
  return { ...await read(main), ...(others.length > 0 && { companions: await Promise.all(others.map(read)) }) };
}

/** Those of the chosen files that a path in a case stands for. */
export function named(path, chosen) {
  const name = path.split(/[\\/]/).pop(), stem = (text) => text.replace(/(\.(msk|aux\.xml))?$/i, '').replace(/\.[^.]*$/, '');
  const found = chosen.filter((file) => file.name === name || (COMPANION.test(file.name) && stem(file.name) === stem(name)));
  return found.some((file) => file.name === name) ? found : [];
}

// Plain UTF-8 stays readable in a saved case. The service works out any other encoding itself.
async function read(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    if (!/[\x00-\x08\x0e-\x1f]/.test(text)) return { fileName: file.name, text };
  } catch {
    // Not UTF-8.
  }
  let binary = '';
  for (let start = 0; start < bytes.length; start += 8192) binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return { fileName: file.name, base64: btoa(binary) };
}

export const choose = (accept = '') => new Promise((resolve) =>
  make('input', { type: 'file', multiple: true, accept, onchange: (event) => resolve([...event.target.files]) }).click());

// The type keeps a browser from showing the file as if it were a page of ours.
function anchor({ name, content }) {
  const binary = atob(content), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return make('a', { href: URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' })), download: name }, name);
}

export function download(file) {
  const target = anchor(file);
  target.click();
  setTimeout(() => URL.revokeObjectURL(target.href), 60_000);
}

/** Fills the list in a panel with links to the files that came with a result. */
export function listFiles(panel, files) {
  const list = one('.files', panel), rank = (file) => Object.keys(CONTENTS).indexOf(file.name);
  for (const old of list.querySelectorAll('a')) URL.revokeObjectURL(old.href);
  list.replaceChildren(...[...files].sort((a, b) => rank(a) - rank(b))
    .map((file) => make('li', {}, anchor(file), make('small', {}, CONTENTS[file.name] ?? ''))));
}
