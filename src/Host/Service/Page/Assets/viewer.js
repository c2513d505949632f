// Shows the report's plan on a stage that pans and zooms, and tells what is under the pointer.
import { all, make, one } from './dom.js';

const SVG = 'http://www.w3.org/2000/svg';
const LEAST_ZOOM = 0.25, MOST_ZOOM = 60, DRAG_PX = 6, KEY_STEP_PX = 16;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// A pipe is too thin to hit, so the places round the pointer count too.
const NEAR = [[0, 0], ...[2, 5].flatMap((px) => [[px, 0], [-px, 0], [0, px], [0, -px]])];

export class Viewer {
  /** If set, called with the plan and a point of it that was clicked. */
  onPick;

  /** If set, asked when a pointer goes down on the plan. An answer of { move, drop } takes the drag, in place of panning;
   * it may also have a cancel. */
  onGrab;

  /** Called after each pan or zoom, with the plan's units to a pixel. */
  onView;

  /** If set, called with the point of the plan that the pointer, or the keyboard's sight, has moved to. */
  onHover;

  /** If set, the stage has no plan and no edge, and this does the work of Fit. */
  #onFit;

  #zooms = [LEAST_ZOOM, MOST_ZOOM];

  /** Drawn over the plan, in its coordinates. */
  overlay = document.createElementNS(SVG, 'g');

  #canvas = document.createElementNS(SVG, 'svg');
  #key = document.createElementNS(SVG, 'svg');
  #glow = document.createElementNS(SVG, 'path');
  #tip = make('div', { className: 'tip', role: 'status' });
  #stage = make('div', { className: 'stage', tabIndex: 0, role: 'application',
    ariaLabel: 'Plan. Arrow keys move it, + and - zoom, 0 shows it all.' });
  #figures = new WeakMap();
  #pointers = new Map();
  #plan;
  #size;
  #view;
  #lit;
  #grabbed;
  #travelPx = 0;

  constructor(element) {
    this.element = element;
    const button = (text, ariaLabel, onclick) => make('button', { type: 'button', ariaLabel, title: ariaLabel, onclick }, text);
    this.#stage.append(this.#canvas, make('div', { className: 'sight' }), this.#tip);
    one('.tools', element).append(make('small', {}, 'Drag to move. Point at anything for its figures.'),
      button('−', 'Zoom out', () => this.#zoom(1 / 1.5)), button('+', 'Zoom in', () => this.#zoom(1.5)),
      button('Fit', 'Fit it all in', () => this.#fit()));
    element.append(this.#stage, make('div', { className: 'key' }, this.#key));
    this.#glow.classList.add('glow');
    this.#listen();
    new ResizeObserver(() => this.#view && this.#look(this.#view.x, this.#view.y, this.#view.zoom)).observe(this.#stage);
  }

  /** The middle of the stage and the part of the plan that is on it. */
  get view() {
    const { x, y } = this.#view, unitsPerPixel = 1 / (this.#canvas.getScreenCTM()?.a || 1);
    return { x, y, unitsPerPixel, width: this.#stage.clientWidth * unitsPerPixel, height: this.#stage.clientHeight * unitsPerPixel };
  }

  /** Makes it a map: only the overlay shows, and the stage's shorter side may span from leastSpan to mostSpan of its units. */
  showMap(leastSpan, mostSpan, onFit) {
    this.#canvas.replaceChildren(this.overlay);
    this.#size = { width: 1, height: 1 };
    this.#zooms = [1 / mostSpan, 1 / leastSpan];
    this.#onFit = onFit;
  }

  /** Puts a point of a map in the middle, and perhaps zooms. */
  lookAt({ x, y }, span = 1 / this.#view.zoom) {
    this.#look(x, y, this.#allowed(1 / span));
  }

  /** Takes a .sheet from the server, or nothing. The same picture in other colours keeps its zoom. */
  show(sheet, { keepView = false } = {}) {
    this.element.hidden = !sheet;
    if (!sheet) return;
    const plan = this.#plan = one('svg', sheet).cloneNode(true), { width, height } = plan.viewBox.baseVal;
    const keyTop = +sheet.dataset.keyTop;
    for (const title of all('title', plan)) {
      this.#figures.set(title.parentNode, title.textContent.split('\n'));
      title.remove();
    }
    // The scale bar stays with the map, so that it is true at any zoom.
    this.#key.setAttribute('viewBox', `0 ${keyTop} ${width} ${height - keyTop}`);
    this.#key.setAttribute('font-family', plan.getAttribute('font-family'));
    this.#key.replaceChildren(one('.legend', plan).cloneNode(true));
    plan.setAttribute('viewBox', `0 0 ${width} ${keyTop}`);
    plan.setAttribute('height', keyTop);
    this.#canvas.replaceChildren(plan, this.#glow, this.overlay);
    this.#stage.style.aspectRatio = `${width} / ${keyTop}`;
    this.#stage.classList.toggle('picks', Boolean(this.onPick));
    this.#size = { width, height: keyTop };
    this.#tell();
    if (!keepView) this.#fit();
  }

  #listen() {
    const stage = this.#stage, at = (event) => ({ x: event.clientX, y: event.clientY });
    stage.onpointerdown = (event) => {
      if (event.button !== 0) return;
      stage.setPointerCapture(event.pointerId);
      if (this.#pointers.size > 0) this.#grabbed?.cancel?.();
      this.#grabbed = this.#pointers.size > 0 ? undefined : this.onGrab?.(event.target, this.#onPlan(at(event)));
      this.#travelPx = this.#pointers.size > 0 ? Infinity : 0;
      this.#pointers.set(event.pointerId, at(event));
    };
    stage.onpointermove = (event) =>
      (this.#pointers.has(event.pointerId) ? this.#drag(event.pointerId, at(event)) : this.#hover(at(event)));
    stage.onpointerup = (event) => {
      if (!this.#pointers.delete(event.pointerId)) return;
      if (this.#travelPx < DRAG_PX) this.#pick(at(event));
      else this.#grabbed?.drop(this.#onPlan(at(event)));
    };
    stage.onpointercancel = (event) => this.#pointers.delete(event.pointerId) && this.#grabbed?.cancel?.();
    stage.onpointerleave = (event) => { if (event.pointerType === 'mouse') this.#tell(); };
    stage.onblur = () => this.#tell();
    stage.addEventListener('wheel', (event) => {
      // With the whole plan in view, the wheel scrolls on down the page.
      if (event.deltaY > 0 && this.#view.zoom <= 1 && !this.#onFit) return;
      event.preventDefault();
      this.#zoom(Math.max(this.#onFit ? 0 : 1 / this.#view.zoom, 1.2 ** -Math.sign(event.deltaY)), at(event));
    }, { passive: false });
    stage.onkeydown = (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || !this.#press(event.key, event.shiftKey ? 4 : 1)) return;
      event.preventDefault();
      this.#hover(this.#centre());
    };
  }

  #press(key, steps) {
    if (ARROWS[key]) this.#pan(...ARROWS[key].map((way) => way * steps * KEY_STEP_PX));
    else if (key === '+' || key === '=') this.#zoom(1.5);
    else if (key === '-') this.#zoom(1 / 1.5);
    else if (key === '0') this.#fit();
    else if (key === 'Enter') this.#pick(this.#centre());
    else return false;
    return true;
  }

  // Two fingers pinch about the one that is still.
  #drag(id, to) {
    const from = this.#pointers.get(id), [other] = [...this.#pointers].filter(([each]) => each !== id).map(([, point]) => point);
    const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    this.#pointers.set(id, to);
    this.#travelPx += apart(from, to);
    if (this.#travelPx < DRAG_PX) return;
    this.#tell();
    if (this.#grabbed) this.#grabbed.move(this.#onPlan(to));
    else if (other) this.#zoom((apart(to, other) + 1) / (apart(from, other) + 1), other);
    else this.#pan(to.x - from.x, to.y - from.y);
  }

  #centre() {
    const { x, y, width, height } = this.#stage.getBoundingClientRect();
    return { x: x + width / 2, y: y + height / 2 };
  }

  #onPlan({ x, y }) {
    return new DOMPoint(x, y).matrixTransform(this.#canvas.getScreenCTM().inverse());
  }

  #fit() {
    if (this.#onFit) this.#onFit();
    else this.#look(this.#size.width / 2, this.#size.height / 2, 1);
  }

  #allowed(zoom) {
    return Math.min(this.#zooms[1], Math.max(this.#zooms[0], zoom));
  }

  #pan(rightPx, downPx) {
    const { x, y, zoom } = this.#view, scale = this.#canvas.getScreenCTM().a;
    this.#look(x - rightPx / scale, y - downPx / scale, zoom);
  }

  #zoom(factor, about = this.#centre()) {
    const { x, y, zoom } = this.#view, still = this.#onPlan(about), next = this.#allowed(zoom * factor);
    this.#look(still.x + (x - still.x) * zoom / next, still.y + (y - still.y) * zoom / next, next);
  }

  #look(x, y, zoom) {
    const width = this.#size.width / zoom, height = this.#size.height / zoom;
    this.#view = { x, y, zoom };
    this.#canvas.setAttribute('viewBox', `${x - width / 2} ${y - height / 2} ${width} ${height}`);
    this.onView?.(1 / (this.#canvas.getScreenCTM()?.a || 1));
  }

  #hover(point) {
    this.#tell(point);
    this.onHover?.(this.#onPlan(point));
  }

  #pick(point) {
    this.#tell(point);
    this.onPick?.(this.#plan, this.#onPlan(point));
  }

  // Shows the figures of what is at a point of the screen; with none, hides them.
  #tell(point) {
    const near = !point ? [] : NEAR.flatMap(([x, y]) => document.elementsFromPoint(point.x + x, point.y + y))
      .filter((shape) => this.#figures.has(shape));
    const shape = near.find(({ dataset }) => !['subunit', 'field'].includes(dataset.kind))
      ?? near.find(({ dataset }) => dataset.kind === 'subunit');
    if (shape !== this.#lit) {
      this.#lit = shape;
      this.#glow.setAttribute('d', shape?.getAttribute('d') ?? '');
      const [name, ...lines] = this.#figures.get(shape) ?? [];
      this.#tip.replaceChildren(...!shape ? []
        : [make('strong', {}, name), ...lines.flatMap((line) => line.split(/: (.*)/, 2).map((text) => make('span', {}, text)))]);
    }
    if (!shape) return;
    const stage = this.#stage.getBoundingClientRect(), tip = this.#tip.getBoundingClientRect();
    const beside = (px, size, room) => `${Math.max(0, px + 16 + size < room ? px + 16 : px - 16 - size)}px`;
    this.#tip.style.left = beside(point.x - stage.x, tip.width, stage.width);
    this.#tip.style.top = beside(point.y - stage.y, tip.height, stage.height);
  }
}
