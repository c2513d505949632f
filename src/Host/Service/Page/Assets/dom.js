// Small things that every screen uses.

export const one = (selector, root = document) => root.querySelector(selector);
export const all = (selector, root = document) => [...root.querySelectorAll(selector)];

/** Text among the children stays text. */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const link = (text, onclick) => make('button', { type: 'button', className: 'link', onclick }, text);

/** Only for HTML that the server rendered, in which users' text is escaped. */
export const fragment = (html) => make('template', { innerHTML: html }).content;

let toastTimer;

/** A passing message, perhaps with something to do about it. */
export function toast(...content) {
  const box = one('#toast');
  box.replaceChildren(...content);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => box.replaceChildren(), 9000);
}

/** Runs the step once the calls pause. A newer run aborts the signal of the one before. */
export function whenSettled(step, milliseconds = 250) {
  let timer, running;
  return () => {
    clearTimeout(timer);
    running?.abort();
    running = new AbortController();
    timer = setTimeout(step, milliseconds, running.signal);
  };
}
