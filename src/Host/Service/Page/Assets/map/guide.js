// The line under the map that says what to do next, with the buttons that suit the moment.
import { all, make, one } from '../dom.js';

/** @import { SourceKinds } from '../inputs/source.js' */
/** @import { Editor } from './editor.js' */
/** @import { Land } from './land.js' */

const NOUNS = { fields: 'field', keepOuts: 'keep-out', lanes: 'lane' };

/** @type {Record<string, string>} */
const ADVICE = {
  field: 'Click each corner of the field, and then the first again.',
  keepOuts: 'Click round what no pipe may cross, such as a yard or a pond.',
  lanes: 'Click along a track that pipes may follow, and twice at its end.',
  source: 'Click where the water is.',
  headWorks: 'Click where the filter is to stand.',
  choose: 'Click a field of the file to add it to the farm, and again to take it out.',
};

export class Guide {
  #element = one('.guide');
  #kind = one('#map-source');
  #offered = one('#map-offered');

  /** @type {unknown[]} What the list of a file's fields was made from. */
  #listed = [];

  /**
   * @param {Editor} editor
   * @param {SourceKinds} kinds
   * @param {() => void} focusMap
   */
  constructor(editor, kinds, focusMap) {
    this.editor = editor;
    this.kinds = kinds;
    this.focusMap = focusMap;
    for (const { text, value } of all('[id="farm-water.type"] option'))
      this.#kind.add(new Option(value ? text : 'Kind of source…', value));
    this.#kind.onchange = () => kinds.choose(this.#kind.value);
    this.#offered.onchange = () => {
      editor.toggle(editor.board.scene.land.offered[this.#offered.value]);
      this.#offered.value = '';
    };
  }

  /** @param {string} words */
  say(words) {
    const line = one('p', this.#element);
    if (line.textContent !== words) line.textContent = words;
  }

  /** @param {Land} land */
  show(land) {
    const { tool } = this.editor;
    this.say(this.#advice(land));
    this.#showActions(this.#actions(land));
    Object.assign(this.#kind, { hidden: tool !== 'source', value: this.kinds.kind });
    this.#offered.hidden = tool !== 'choose';
    if (tool === 'choose') this.#listOffered(land);
  }

  /** @param {Land} land */
  #advice(land) {
    const { tool, held, selection, isCarrying } = this.editor;
    if (isCarrying) return `${held?.name} moves with the arrow keys. Space puts it down.`;
    if (held) return `${held.name}: drag it, or press Space to pick it up.`;
    if (tool === 'source' && land.source) return 'Click or drag to move the source, or press Done.';
    if (tool in ADVICE) return ADVICE[tool];
    if (selection)
      return `Drag a corner, or an edge's dot for a new one.${selection.kind === 'fields' ? ' The arrow turns the rows.' : ''}`;
    return land.fields.some(({ paths }) => paths.length > 0) ? 'Click a shape to change it. Drag the source to move it.'
      : 'Choose Field to draw one. A picture or map tiles can go behind it.';
  }

  /**
   * @param {Land} land
   * @returns {[string, () => void][]}
   */
  #actions(land) {
    const { editor } = this, { tool, held, selection, draft } = editor, isField = selection?.kind === 'fields';
    /** @type {[unknown, string, () => void][]} */
    const actions = [
      [editor.canFinish, 'Finish', () => editor.finish()],
      [draft.length > 0, 'Take back a corner', () => editor.remove()],
      [held?.remove && held.role !== 'rows', `Remove ${held?.name.toLowerCase()}`, () => editor.remove()],
      [isField && typeof land.fields[selection.index].rowDirectionDeg === 'number', 'Let dripopt turn the rows', () => editor.freeRows()],
      [selection, `Remove the ${selection && NOUNS[selection.kind]}`, () => editor.removeShape()],
      [tool === 'source' && land.source, 'Put the filter elsewhere', () => editor.use('headWorks')],
      [tool !== 'edit', ['source', 'choose'].includes(tool) ? 'Done' : 'Cancel', () => editor.reset('edit')],
    ];
    return actions.filter(([isDue]) => isDue).map(([, words, act]) => [words, act]);
  }

  /** @param {[string, () => void][]} actions */
  #showActions(actions) {
    const box = one('.actions', this.#element);
    if (box.textContent === actions.map(([words]) => words).join('')) return;
    box.replaceChildren(...actions.map(([words, act]) => make('button', {
      type: 'button',
      className: words === 'Finish' ? 'primary' : '',
      // A double click on Finish must not go on to the button that takes its place.
      onclick: (/** @type {MouseEvent} */ { detail }) => {
        if (detail < 2 || words.startsWith('Take back')) act();
        this.focusMap();
      },
    }, words)));
  }

  /** @param {Land} land */
  #listOffered({ offered, fields }) {
    if (this.#listed[0] === offered && this.#listed[1] === fields) return;
    this.#listed = [offered, fields];
    this.#offered.replaceChildren(new Option(`${offered.length} in the file…`, ''),
      ...offered.map((shape, index) => new Option(`${this.editor.fieldOf(shape) < 0 ? '' : '✓ '}${shape.name}`, `${index}`)));
  }
}
