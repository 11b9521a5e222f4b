// The page is built only through these, and they take no markup. So whatever a file says stays text.

import { READING_SETTINGS } from '../scene/reading.js';
import { ALL_SETTINGS } from '../scene/settings.js';
import { nameOptions, printable } from '../support/wording.js';

type Tags = HTMLElementTagNameMap;
type Properties<T> = Partial<Omit<T, 'innerHTML' | 'outerHTML' | 'style'>>;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Properties<Tags[Tag]> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function box(className: string, ...children: (Node | string)[]): HTMLDivElement {
  return element('div', { className }, ...children);
}

export function button(label: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', onclick }, label);
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** A list of terms and their values. */
export function facts(rows: readonly (readonly [string, string | number | Node])[]): HTMLDListElement {
  const show = (value: string | number | Node): string | Node =>
    value instanceof Node ? value : printable(String(value));
  return element(
    'dl',
    {},
    ...rows.flatMap(([term, value]) => [element('dt', {}, show(term)), element('dd', {}, show(value))]),
  );
}

/** On the page, one of the library's options is a control. */
function labelOf(option: string): string {
  const name = option === 'sheet' ? 'grid' : option;
  return `“${[...ALL_SETTINGS, ...READING_SETTINGS].find((setting) => setting.name === name)?.label ?? option}”`;
}

/** Fills a live region. It is left alone if nothing changed, so that a screen reader does not repeat it. */
export function showNotes(region: HTMLElement, kind: 'warning' | 'error', messages: readonly string[]): void {
  const lines = messages.map((message) => printable(nameOptions(message, labelOf)));
  if (region.textContent !== lines.join(''))
    region.replaceChildren(...lines.map((line) => element('p', { className: kind }, line)));
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  // Some browsers begin to read only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
