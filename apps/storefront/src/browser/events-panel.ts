import type { Form, FormState } from '@cardframe/js';

interface Entry {
  name: string;
  gist: string;
  /** The whole payload, as JSON. */
  detail: string;
}

const FORM_EVENTS = ['ready', 'change', 'brand', 'validity', 'focus', 'blur', 'error'];
const STORAGE_KEY = 'events';
const ENTRIES_KEPT = 100;

const list = document.querySelector('#events')!;
let entries: Entry[] = [];

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function show({ name, gist, detail }: Entry): void {
  const summary = element('summary', element('b', name), ' ', element('span', gist));
  const item = element('li', element('details', summary, element('pre', detail)));
  item.classList.toggle('milestone', !FORM_EVENTS.includes(name));
  list.prepend(item);
  list.children[ENTRIES_KEPT]?.remove();
}

/** A token's id can pay, and its receipt holds the id. */
function withoutSecrets(name: string, value: unknown): unknown {
  return name === 'id' || name === 'receipt' ? `${String(value).slice(0, 12)}…` : value;
}

export function logEvent(name: string, gist: string, payload: object): void {
  const entry = { name, gist, detail: JSON.stringify(payload, withoutSecrets, 2) };
  entries = [...entries, entry].slice(-ENTRIES_KEPT);
  show(entry);
}

function progressOf({ fields }: FormState): string {
  const words = Object.entries(fields).map(
    ([type, { error, complete, empty }]) =>
      `${type}\u00a0${error ? '✗' : complete ? '✓' : empty ? '–' : '…'}`,
  );
  return words.join(' ');
}

/** Shows every event of a form. Gives the function that stops. */
export function logForm(form: Form): () => void {
  const stops = [
    form.on('ready', (state) => logEvent('ready', 'the fields take typing', state)),
    form.on('change', (state) => logEvent('change', progressOf(state), state)),
    form.on('brand', (state) => logEvent('brand', state.brand ?? 'none', state)),
    form.on('validity', (state) => logEvent('validity', `complete: ${state.complete}`, state)),
    form.on('focus', (event) => logEvent('focus', event.field, event)),
    form.on('blur', (event) => logEvent('blur', event.field, event)),
    form.on('error', ({ code, message }) => logEvent('error', code, { code, message })),
  ];
  return () => stops.forEach((stop) => stop());
}

/** Carries the events over to the receipt, so that the visitor can still read them there. */
export function keepEvents(): void {
  addEventListener('pagehide', () => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(entries)));
}

export function showKeptEvents(): void {
  (JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]') as Entry[]).forEach(show);
}
