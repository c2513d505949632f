// Runs one long request at a time, with its progress and a button that cancels it.
import { one, toast } from './dom.js';
import { post } from './server.js';

export class Progress {
  #running;

  constructor(bar) {
    this.bar = bar;
    this.box = one('.progress', bar);
    one('button', this.box).onclick = () => {
      this.cancel();
      toast('Cancelled. Your inputs are as they were.');
    };
  }

  /** The service stops the work when the request is dropped. */
  cancel() {
    this.#running?.abort();
  }

  async run(route, body) {
    this.cancel();
    const running = this.#running = new AbortController();
    this.#show({ stage: 'Reading the case', share: 0 });
    this.#toggle(true);
    try {
      return await post(route, body, { signal: running.signal, onProgress: (progress) => this.#show(progress) });
    } finally {
      if (this.#running === running) this.#toggle(false);
    }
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
