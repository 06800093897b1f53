import { type Configuration, type PageToField, pageToField } from '@cardframe/protocol/frames/to-field';
import type { FieldToPage } from '@cardframe/protocol/frames/to-page';
import type { Token } from '@cardframe/protocol/http/tokens';
import { documentData } from '../shared/document-data.ts';
import { hasFocus } from '../shared/dom.ts';
import { connectToPage, pageOrigin } from '../shared/page.ts';
import { schemaGuard } from '../shared/schema-guard.ts';
import { callService } from '../shared/service.ts';
import { optionsProblem } from './check-options.ts';
import { createControl } from './control.ts';
import { createGroup } from './group.ts';
import { joinByBackspace, neighbour, onCommandKey } from './keys.ts';
import { remoteOptions } from './remote-options.ts';
import { joinSiblings, type Siblings } from './siblings.ts';
import { combine, wordFor } from './state.ts';
import { applyStyles } from './styles.ts';
import type { DocumentSpec, FieldDocumentData } from './types.ts';
import './field.css';
import './frame.css';

/** Runs one field's frame. */
export function runFrame(spec: DocumentSpec): void {
  /** Its `type` and `formId` are those of the first, for good. */
  let configuration: Configuration;
  let siblings: Siblings;
  let reported = '';

  const group = createGroup(documentData<FieldDocumentData>(), {
    onJudged(facts) {
      const label = configuration.field.label || wordFor(group, 'labels', configuration.type)!;
      const report = {
        title: (group.form.strings?.title ?? group.words.title).replace('{label}', () => label),
        state: combine(group.controls.map(({ state }) => state)),
        card: spec.card?.(group),
      };
      // Changes of state, never keys.
      if (reported !== (reported = JSON.stringify(report))) page.emit('state', report);
      if (document.title !== report.title) document.title = report.title;
      siblings.share(facts);
    },
    onFull(control) {
      const next = neighbour(group, control, 1);
      const { autoAdvance = Boolean(next) } = configuration.field;
      if (!autoAdvance) return;
      if (next) next.target.focus();
      else page.emit('key', 'advance');
    },
    onFill: (values) => siblings.fill(values),
  });
  const loadRemote = remoteOptions(group, spec.name);

  function start(first: Configuration): void {
    const parts = spec.composites?.[first.type] ?? [first.type];
    group.controls = parts.map((type) => createControl(group, type, spec.kinds[type]!, first.field));
    group.controls.forEach(joinByBackspace);
    document.body.append(...group.controls.map(({ box }) => box));
    spec.start?.(group);
    configuration = first;
    siblings = joinSiblings(group, () => configuration);
  }

  /** Passes the frame's focus to an input. It never takes it from elsewhere: autofill sends keys to every frame. */
  function focus(): void {
    if (!document.hasFocus()) return;
    const { controls } = group;
    if (hasFocus(document.body))
      (controls.find(({ state }) => !state.complete) ?? controls[0])?.target.focus();
    else (document.activeElement as HTMLElement).focus();
  }

  /** Only once the frame has the focus: in Firefox, taking it while the page hands it over leaves it with neither. */
  function followFocus(): void {
    setTimeout(focus);
  }

  const page = connectToPage<FieldToPage, PageToField>(
    {
      configure(next) {
        const problem = optionsProblem(next);
        if (problem) {
          if (!configuration) throw new Error(problem);
          // The page goes on sending what was refused, which must not hold up a new session.
          next.form.style = configuration.form.style;
          next.field.style = configuration.field.style;
          next.field.separator = configuration.field.separator;
        }
        if (!configuration) start(next);
        const { type, formId } = configuration;
        configuration = { ...next, type, formId };
        group.form = next.form;
        // The facts of a field that has gone no longer hold.
        for (const teller in group.facts) {
          const present = next.types.some(
            (other) => other === teller || spec.composites?.[other]?.includes(teller),
          );
          if (!present && !next.form.paymentMethod) delete group.facts[teller];
        }
        // In a composite, the label is the whole's, and the placeholder the first input's.
        const composite = group.controls.length > 1;
        group.controls.forEach((control, index) => {
          const { label, placeholder, ...shared } = next.field;
          control.options = {
            ...shared,
            ...(composite
              ? { icon: shared.icon ?? true, mask: shared.mask && control.type === 'cvv' }
              : { label }),
            ...(!index && { placeholder }),
          };
        });
        document.dir = next.rtl ? 'rtl' : 'ltr';
        applyStyles(next);
        for (const { show } of group.controls) show();
        group.refresh();
        const loading = loadRemote(next);
        if (problem) throw new Error(problem);
        return loading;
      },
      async tokenize(extra) {
        const values = await siblings.gather();
        if (!values) return {};
        const { result, error } = await callService<Token>(group.key, 'tokens', {
          ...spec.request(values, extra, group),
          session: group.form.session,
          pageOrigin,
        });
        return { token: result, error };
      },
      focus: followFocus,
      blur: () => (document.activeElement as HTMLElement).blur(),
      clear: () => group.controls.forEach(({ write }) => write('')),
      flush() {},
    },
    schemaGuard(pageToField),
  );

  onCommandKey((name) => page.emit('key', name));
  // A click beside the input, or a browser that stops at the frame itself, still ends in the input.
  addEventListener('focus', followFocus);
  // Safari lets no script focus an input in a frame that the shopper has not touched. The first key still lands in it.
  addEventListener('keydown', focus);
  addEventListener('pageshow', () => group.controls.forEach(({ read }) => read()));
}
