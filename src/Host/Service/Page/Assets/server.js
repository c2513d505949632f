// Calls to the service.
import { one } from './dom.js';

/** A refusal, or bad input with an error for each key. */
export class Problem extends Error {
  constructor({ detail, errors = [] }) {
    super(detail);
    this.errors = errors;
  }
}

export const example = async (form, path) => (await send(`page/${form}/examples/${path}`)).json();

/**
 * Posts a document or a file. With onProgress, the answer is streamed. A list in the query repeats its parameter.
 * @param {string} route
 * @param {unknown} body
 * @param {{ query?: object, signal?: AbortSignal, onProgress?: (progress: any) => void }} [options]
 */
export async function post(route, body, { query = {}, signal, onProgress } = {}) {
  const isFile = body instanceof File;
  const parameters = Object.entries({ units: one('#units').value, ...query })
    .flatMap(([name, values]) => [values].flat().map((value) => [name, value]));
  const response = await send(`page/${route}?${new URLSearchParams(parameters)}`, {
    method: 'POST',
    signal,
    body: isFile ? body : JSON.stringify(body),
    headers: {
      'Content-Type': isFile && !/\.json$/i.test(body.name) ? 'application/yaml' : 'application/json',
      Accept: onProgress ? 'text/event-stream' : 'application/json',
    },
  });
  if (!onProgress) return response.json();
  for await (const { name, data } of events(response)) {
    if (name === 'result') return data;
    if (name === 'problem') throw new Problem(data);
    onProgress(data);
  }
  throw new Problem({ detail: 'The service stopped before it had answered.' });
}

async function send(url, request = {}) {
  const key = sessionStorage.getItem('key');
  const response = await fetch(url, { ...request, headers: { ...request.headers, ...(key && { Authorization: `Bearer ${key}` }) } })
    .catch((error) => {
      throw request.signal?.aborted
        ? error : new Problem({ detail: 'The service does not answer. Is "dripopt serve" still running? Your inputs are kept.' });
    });
  if (response.status === 401 && await askForKey()) return send(url, request);
  if (response.ok) return response;
  throw new Problem(await response.json().catch(() => ({ detail: `The service answered with status ${response.status}.` })));
}

function askForKey() {
  const dialog = one('#key-dialog');
  dialog.returnValue = '';
  if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => {
    sessionStorage.setItem('key', one('input', dialog).value.replace(/[^!-~]/g, ''));
    resolve(dialog.returnValue === 'given');
  }, { once: true }));
}

// Each of the page's events has its JSON on one line.
async function* events(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let name, pending = '';
  for (let chunk; !(chunk = await reader.read()).done;) {
    const lines = chunk.value.split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop();
    for (const line of lines) {
      if (line.startsWith('event: ')) name = line.slice('event: '.length);
      if (line.startsWith('data: ')) yield { name, data: JSON.parse(line.slice('data: '.length)) };
    }
  }
}
