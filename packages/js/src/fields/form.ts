import { FIELD_DOCUMENTS, type FieldType } from './field-types.ts';
import type { FormOptions } from './options.ts';
import type { Account } from '../embed.ts';
import { CardframeError, refuse } from '../error.ts';
import { createEvents, differ } from '../events.ts';
import { checkName, mergeOptions } from '../options.ts';
import type { Token } from '@cardframe/protocol/frames/token';
import { FORM_EVENTS } from './event-names.ts';
import { createField, type Host, type Slot } from './field.ts';
import { createReadiness } from './readiness.ts';
import { notMounted, requestToken } from './tokenize.ts';
import type { Form, FormEvents, FormState } from './types.ts';

const OPTIONS: (keyof FormOptions)[] = [
  'locale',
  'style',
  'strings',
  'brands',
  'preferredNetworks',
  'session',
  'paymentMethod',
  'timeout',
];
const TOKEN_TIMEOUT = 30_000;

function stateOf(slots: Slot[]): FormState {
  return {
    complete: slots.length > 0 && slots.every(({ state }) => state.complete),
    brand: null,
    networks: [],
    ...slots.find(({ card }) => card)?.card,
    fields: Object.fromEntries(slots.map(({ field, state }) => [field.type, state])),
  };
}

const brandOf = ({ brand, networks, network }: FormState): unknown => [brand, networks, network];
const validityOf = ({ complete, fields }: FormState): unknown => [
  complete,
  Object.entries(fields).flatMap(([type, field]) =>
    field.complete || field.error ? [type, field.error] : [],
  ),
];

export function createForm(account: Account, initial?: FormOptions): Form {
  const [on, emit] = createEvents<FormEvents>(FORM_EVENTS);
  const slots = new Map<FieldType, Slot>();
  const readiness = createReadiness();
  let state = stateOf([]);
  let destroyed: CardframeError | undefined;
  let running: Promise<Token> | undefined;
  let interrupt: ((error: CardframeError) => void) | undefined;

  const all = (): Slot[] => [...slots.values()];
  const configure = (): void => slots.forEach((slot) => slot.configure());
  /** The document of the fields so far. A name goes with any. */
  const sharedDocument = (): string | undefined =>
    FIELD_DOCUMENTS[[...slots.keys()].find((type) => type !== 'name')!];

  const host: Host = {
    account,
    slots,
    // randomUUID is missing on plain HTTP pages.
    id: crypto.getRandomValues(new Uint32Array(4)).join(),
    options: mergeOptions(OPTIONS, initial),
    emit: (name, payload) => destroyed ?? emit(name, payload),
    documentFor: (type) => (type === 'name' && sharedDocument() === 'bank' ? 'bank' : FIELD_DOCUMENTS[type]),
    changed() {
      const before = state;
      const next = stateOf(all());
      const mounted = all().filter(({ frame }) => frame);
      const failure = destroyed ?? mounted.find(({ error }) => error)?.error;
      const becameReady = readiness.set(
        failure ?? (mounted.length > 0 && mounted.every(({ ready }) => ready)),
      );
      if (differ(before, next)) {
        state = next;
        host.emit('change', next);
        if (differ(brandOf(before), brandOf(next))) host.emit('brand', next);
        if (differ(validityOf(before), validityOf(next))) host.emit('validity', next);
      }
      if (becameReady) host.emit('ready', state);
    },
    lost: (type) => interrupt?.(destroyed ?? notMounted(type)),
    advance(from) {
      const follows = (a: Node, b: Node): number => a.compareDocumentPosition(b) & 4;
      const [next] = all()
        .filter(({ frame }) => frame && !frame.iframe.tabIndex && follows(from, frame.iframe))
        .sort((a, b) => (follows(a.frame!.iframe, b.frame!.iframe) ? -1 : 1));
      next?.field.focus();
    },
    remove(type) {
      slots.delete(type);
      configure();
      host.changed();
    },
  };

  return {
    on,
    get ready() {
      return readiness.promise;
    },
    get state() {
      return state;
    },
    field(type, options) {
      if (destroyed) throw destroyed;
      checkName('field type', type, Object.keys(FIELD_DOCUMENTS));
      const earlier = slots.get(type);
      // One whose container has left the page, as when Turbo swaps the body, makes way.
      if (earlier?.frame?.iframe.isConnected === false) earlier.field.destroy();
      if (slots.has(type)) refuse(`The form has a ${type} field. Use another form.`);
      if (type !== 'name' && (sharedDocument() ?? FIELD_DOCUMENTS[type]) !== FIELD_DOCUMENTS[type])
        refuse(`The form has a ${sharedDocument()} field. Use another form.`);
      const slot = createField(host, type, options);
      slots.set(type, slot);
      configure();
      host.changed();
      return slot.field;
    },
    tokenize(extra) {
      let timer: ReturnType<typeof setTimeout>;
      // One token for a double click: it can be spent only once.
      return (running ??= new Promise<Token>((resolve, reject) => {
        if (destroyed) throw destroyed;
        const { timeout = TOKEN_TIMEOUT } = host.options;
        const late = new CardframeError('timeout', `No token in ${timeout} ms.`, { retryable: true });
        timer = setTimeout(reject, timeout, late);
        interrupt = reject;
        requestToken(slots, readiness.promise, extra).then(resolve, (error: CardframeError) => {
          reject(error);
          if (/^(session_expired|too_many_attempts)$/.test(error.code)) host.emit('error', error);
        });
      }).finally(() => {
        clearTimeout(timer);
        running = interrupt = undefined;
      }));
    },
    update(changes) {
      host.options = mergeOptions(OPTIONS, changes, host.options);
      configure();
    },
    clear: () => slots.forEach(({ field }) => field.clear()),
    destroy() {
      destroyed ??= new CardframeError('destroyed', 'The form is destroyed. Create a new one.');
      slots.forEach(({ field }) => field.destroy());
      host.changed();
    },
  };
}
