// What the type check is told of dom.js. Left to itself, it would take every root for a Document.
export function one(selector: string, root?: ParentNode): any;
export function all(selector: string, root?: ParentNode): any[];
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, properties?: object, ...children: (Node | string)[]): HTMLElementTagNameMap[Tag];
export function link(text: string, onclick: (event: MouseEvent) => unknown): HTMLButtonElement;
export function fragment(html: string): DocumentFragment;
export function toast(...content: (Node | string)[]): void;
export function whenSettled(step: (signal: AbortSignal) => unknown, milliseconds?: number): () => void;
