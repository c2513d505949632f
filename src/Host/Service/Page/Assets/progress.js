// Runs one long request at a time, with its progress and a button that ends it early.
import { one, toast } from './dom.js';
import { newId } from './projects/project.js';
import { post } from './server.js';

export class Progress {
  /** Whether the last answer is only the best that there was when Cancel was pressed. */
  wasStopped = false;

  #running;
  #ticket;
  #hasFound = false;

  constructor(bar) {
    this.bar = bar;
    this.box = one('.progress', bar);
    one('button', this.box).onclick = () => this.#stop();
  }

  /** The service stops the work when the request is dropped. */
  cancel() {
    this.#running?.abort();
  }

  async run(route, body, query = {}) {
    this.cancel();
    const ticket = this.#ticket = newId();
    this.wasStopped = this.#hasFound = false;
    const running = this.#running = new AbortController();
    this.#show({ stage: 'Reading the case', share: 0 });
    this.#toggle(true);
    try {
      const answer = await post(route, body, { query: { ...query, ticket }, signal: running.signal, onProgress: (progress) => {
        this.#hasFound ||= route === 'farm/study' ? progress.share > 0 : progress.bestCost !== null;
        this.#show(progress);
      } });
      if (this.wasStopped) toast('Stopped early. This is what had been found so far.');
      return answer;
    } catch (problem) {
      // Some work that is stopped has nothing to show, and fails instead.
      if (!this.wasStopped || running.signal.aborted) throw problem;
      toast('Cancelled. Nothing has changed.');
      throw new DOMException('Cancelled.', 'AbortError');
    } finally {
      if (this.#running === running) this.#toggle(false);
    }
  }

  // With something to show, the service is asked to answer now. Pressed again, or with nothing found, the request is dropped.
  async #stop() {
    const running = this.#running, isWorthKeeping = this.#hasFound && !this.wasStopped;
    this.wasStopped = true;
    if (isWorthKeeping && (await post('farm/stop', {}, { query: { ticket: this.#ticket } }).catch(() => ({}))).stopped) return;
    if (this.box.hidden || running !== this.#running) return;
    this.cancel();
    toast('Cancelled. Nothing has changed.');
  }

  #toggle(isRunning) {
    const hadFocus = this.bar.contains(document.activeElement), start = one('.primary', this.bar);
    this.box.hidden = !isRunning;
    start.hidden = isRunning;
    if (hadFocus) (isRunning ? one('button', this.box) : start).focus();
  }

  #show({ stage, share, bestCost }) {
    const text = `${stage}…${bestCost ? ` Best so far: ${Math.round(bestCost).toLocaleString('en')}` : ''}`;
    const [words, meter] = [one('p', this.box), one('progress', this.box)];
    if (words.textContent !== text) words.textContent = text;
    if (share > 0) meter.value = share;
    else meter.removeAttribute('value');
  }
}
