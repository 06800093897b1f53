import type { FieldOptions, FormOptions, SecretOptions } from './options.ts';
import type { FieldType } from './field-types.ts';
import type { PageToField } from '@cardframe/protocol/frames/to-field';
import type { BrandState, Failure, FieldState, FieldToPage } from '@cardframe/protocol/frames/to-page';
import { type Account, embed, type Embedded, findContainer, languageOf } from '../embed.ts';
import { type CardframeError, refuse, toError } from '../error.ts';
import { createEvents, differ, type Emit } from '../events.ts';
import { mergeOptions } from '../options.ts';
import { FIELD_EVENTS } from './event-names.ts';
import { fit, lookOf, watchLook } from './look.ts';
import { escapeFrom, onLabelClick, submitAround } from './native.ts';
import type { Field, FieldEvents, FormEvents } from './types.ts';

/** What a field needs of its form. */
export interface Host {
  account: Account;
  id: string;
  options: FormOptions;
  slots: Map<FieldType, Slot>;
  emit: Emit<FormEvents>;
  documentFor(type: FieldType): string;
  /** Some field's state or readiness may have changed. */
  changed(): void;
  /** A frame has gone, and any answer that it owed with it. */
  lost(type: FieldType): void;
  advance(from: HTMLIFrameElement): void;
  remove(type: FieldType): void;
}

/** What a form knows of each field. */
export interface Slot {
  field: Field;
  state: FieldState;
  card?: BrandState | undefined;
  frame?: Embedded<PageToField> | undefined;
  ready?: boolean;
  error?: CardframeError | undefined;
  configure(): void;
}

const OPTIONS: (keyof FieldOptions)[] = [
  'placeholder',
  'label',
  'style',
  'separator',
  'mask',
  'maskOnBlur',
  'disabled',
  'autofocus',
  'autoAdvance',
  'autocomplete',
  'icon',
  'dropDown',
  'optional',
  'swipeOnly',
];
const SECRET_OPTIONS: (keyof SecretOptions)[] = ['minLength', 'maxLength', 'pattern'];

const blank = (): FieldState => ({ empty: true, complete: false, focused: false, error: null });

export function createField(host: Host, type: FieldType, initial?: FieldOptions): Slot {
  const [on, emit] = createEvents<FieldEvents>(FIELD_EVENTS);
  let options = mergeOptions<FieldOptions & SecretOptions>(
    type === 'secret' ? [...OPTIONS, ...SECRET_OPTIONS] : OPTIONS,
    initial,
  );
  let container: HTMLElement | undefined;
  let wantsFocus = options.autofocus;

  function announce(name: 'focus' | 'blur' | 'submit' | 'escape'): void {
    emit(name, { field: type });
    host.emit(name, { field: type });
  }

  function paint(mounted = true): void {
    const { empty, focused, complete, error, policy } = slot.state;
    const hidden = policy === 'hidden';
    const classes = { empty, focused, complete, invalid: error, disabled: options.disabled, hidden };
    for (const [name, holds] of Object.entries(classes))
      container?.classList.toggle(`cardframe-${name}`, mounted && !!holds);
    if (slot.frame) slot.frame.iframe.tabIndex = options.disabled || hidden ? -1 : 0;
  }

  function setState(state: FieldState, card?: BrandState): void {
    const before = slot.state;
    const changed = differ(before, state);
    if (changed) slot.state = state;
    slot.card = card;
    paint();
    host.changed();
    if (changed) emit('change', state);
    if (before.focused !== state.focused) announce(state.focused ? 'focus' : 'blur');
  }

  function fail({ message, ...failure }: Failure): void {
    const error = toError({ ...failure, message: `The ${type} field: ${message}` });
    error.field = type;
    // A field that takes typing stays usable after an update that it refused.
    if (!slot.ready) slot.error = error;
    host.changed();
    emit('error', error);
    host.emit('error', error);
  }

  function leave(): void {
    slot.ready = false;
    slot.error = undefined;
    host.lost(type);
    setState(blank());
  }

  function configure(): void {
    const { frame } = slot;
    const peer = frame?.peer;
    const form = host.options;
    if (frame) fit(frame.iframe, { ...form.style?.base, ...options.style?.base });
    paint();
    void peer
      ?.call('configure', {
        formId: host.id,
        type,
        types: [...host.slots.keys()],
        language: languageOf(form.locale),
        form: form as object,
        field: options,
        ...lookOf(container!),
      })
      .catch(({ message }: Error) => ({ code: 'invalid_option', message }))
      .then((failure) => {
        if (frame!.peer !== peer) return;
        if (failure) return fail(failure);
        if (slot.ready) return;
        slot.ready = true;
        slot.error = undefined;
        if (wantsFocus) field.focus();
        host.changed();
        emit('ready', slot.state);
      });
  }

  function load(): Embedded<PageToField> {
    const frame: Embedded<PageToField> = embed<PageToField, FieldToPage>(
      host.account,
      host.documentFor(type),
      host.options,
      {
        fail,
        leave,
        state({ title, state, card }) {
          if (frame.iframe.title !== title) frame.iframe.title = title;
          setState(state, card);
        },
        key(name) {
          const around = container!;
          if (name === 'advance') return host.advance(frame.iframe);
          announce(name);
          (name === 'submit' ? submitAround : escapeFrom)(around);
        },
      },
      configure,
    );
    frame.iframe.title = options.label ?? type;
    frame.iframe.dataset.cardframe = type;
    watchLook(frame.iframe, () => slot.error ?? configure(), frame.signal);
    return frame;
  }

  let labelClicks: AbortController | undefined;

  function release(): void {
    labelClicks?.abort();
    paint(false);
    container = undefined;
  }

  const field: Field = {
    type,
    on,
    get state() {
      return slot.state;
    },
    mount(target) {
      if (host.slots.get(type) !== slot)
        refuse(`The ${type} field is destroyed. Create a new one.`, 'destroyed');
      const next = findContainer(target);
      const iframe = slot.frame?.iframe;
      // Any other way of moving a frame reloads it.
      if (!slot.error && iframe?.isConnected && next.isConnected && 'moveBefore' in next) {
        (next as HTMLElement & { moveBefore(node: Node, before: null): void }).moveBefore(iframe, null);
        release();
      } else {
        field.unmount();
        // A page that Turbo restores from its cache holds a dead copy of the frame.
        next.querySelector(`[data-cardframe=${type}]`)?.remove();
        slot.frame = load();
        next.append(slot.frame.iframe);
      }
      container = next;
      labelClicks = new AbortController();
      onLabelClick(next, field.focus, labelClicks.signal);
      configure();
      host.changed();
      return field;
    },
    unmount() {
      if (!slot.frame) return;
      slot.frame.remove();
      slot.frame = undefined;
      release();
      leave();
    },
    focus() {
      wantsFocus = !slot.ready;
      if (wantsFocus || options.disabled) return;
      slot.frame?.iframe.focus();
      slot.frame?.peer?.emit('focus');
    },
    blur() {
      wantsFocus = false;
      slot.frame?.peer?.emit('blur');
      slot.frame?.iframe.blur();
    },
    clear: () => slot.frame?.peer?.emit('clear'),
    update(changes) {
      const { autofocus } = options;
      options = mergeOptions(OPTIONS, changes, options);
      configure();
      if (options.autofocus && !autofocus) field.focus();
    },
    destroy() {
      if (host.slots.get(type) !== slot) return;
      field.unmount();
      host.remove(type);
    },
  };
  const slot: Slot = { field, state: blank(), configure };
  return slot;
}
