// The single-lateral screen. An answer takes a moment, so it follows the typing.
import { all, fragment, make, one, toast, whenSettled } from './dom.js';
import { listFiles } from './files.js';
import { Form } from './inputs/form.js';
import { example, post } from './server.js';
import { recall, remember } from './storage.js';

export const form = new Form('lateral', 1);

const results = one('.results', form.bench), examples = one('.examples', form.element), questions = form.element.elements.question;

async function answer(signal) {
  try {
    const { html, files } = await post('lateral/answer', form.document, { query: { question: questions.value }, signal });
    form.report([]);
    one('.answer', results).replaceChildren(fragment(html));
    for (const notice of all('.notice', results)) form.nameKeysIn(notice);
    listFiles(results, files);
  } catch (problem) {
    // An answer to other inputs must not stay in view.
    if (!signal?.aborted) {
      const why = problem.errors?.length ? 'Some inputs are missing or wrong; the form says which.' : problem.message;
      one('.answer', results).replaceChildren(make('p', { className: 'finding' }, 'No answer yet'),
        make('p', { className: 'note' }, why));
      listFiles(results, []);
    }
    throw problem;
  }
}

const follow = whenSettled((signal) => answer(signal).catch((problem) => signal.aborted || form.report(problem.errors ?? [])));

export function update() {
  form.states = [questions.value];
  remember('question', questions.value);
  follow();
}

export async function loadExample(option = one('[value$="/profile.yaml"]', examples)) {
  const document = await example(form.id, option.value);
  questions.value = option.dataset.question;
  form.load(document);
}

questions.value = recall('question') ?? questions.value;
form.showPane('inputs');
form.onChange = update;
one('.choice', form.element).onchange = update;
examples.onchange = () => loadExample(examples.selectedOptions[0]).catch((problem) => toast(problem.message));
form.element.onsubmit = (event) => {
  event.preventDefault();
  answer().then(() => form.showPane('results'), (problem) => form.fail(problem));
};
