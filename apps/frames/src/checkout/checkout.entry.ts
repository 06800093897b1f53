import {
  type CheckoutToPage,
  type PageToCheckout,
  pageToCheckout,
} from '@cardframe/protocol/frames/checkout';
import { onCommandKey } from '../fields/keys.ts';
import { documentData } from '../shared/document-data.ts';
import { connectToPage } from '../shared/page.ts';
import { schemaGuard } from '../shared/schema-guard.ts';
import { createContext } from './context.ts';
import { loadLogo } from './logo.ts';
import { demand, type Options, readOptions } from './options.ts';
import { type Page, pay } from './pay.ts';
import { prefersDark, themeProperties } from './theme.ts';
import type { CheckoutData } from './types.ts';
import { createView, type View } from './view/view.ts';
import '../fields/field.css';
import './view/sheet.css';
import './view/inputs.css';
import './view/actions.css';

/** How long a dialog shows its success before it closes. */
const LINGER = 1800;

const data = documentData<CheckoutData>();
const root = document.documentElement.style;
let options: Options;
let view: View;
let phase: 'open' | 'busy' | 'done' = 'open';
let reported = '';

function refuse({ message }: Error): void {
  page.emit('fail', { code: 'invalid_option', message });
}

function reportLayout(): void {
  const height = `${Math.ceil(view.sheet.getBoundingClientRect().height)}px`;
  const style: Record<string, string> = options.container
    ? { height, borderRadius: getComputedStyle(view.sheet).borderRadius }
    : { minHeight: `min(${height},100%)`, background: `rgb(${root.getPropertyValue('--paper')})` };
  const layout = { title: document.title, style };
  if (reported !== (reported = JSON.stringify(layout))) page.emit('layout', layout);
}

function showLogo({ logo }: Options): void {
  view.showLogo();
  if (logo)
    loadLogo(logo, (url) => page.call('logo', url)).then(
      (image) => options.logo === logo && view.showLogo(image),
      refuse,
    );
}

function apply(next: Options): void {
  const before: Options | undefined = options;
  demand(!before || before.locale === next.locale, 'locale', 'cannot change. Open a new checkout');
  for (const [name, value] of Object.entries(themeProperties(next.theme))) root.setProperty(name, value);
  options = next;
  view ??= createView(data, { submit, dismiss });
  view.configure(createContext(data, options));
  reportLayout();
  if (before?.logo !== options.logo) showLogo(options);
  if (before) return;
  new ResizeObserver(reportLayout).observe(view.sheet);
  prefersDark.onchange = () => apply(options);
  onCommandKey((key) => (key === 'submit' ? submit() : dismiss()));
  if (!options.container) view.focus();
  page.emit('run', ['onReady']);
}

async function submit(): Promise<void> {
  const body = phase === 'open' && view?.request();
  if (!body) return;
  phase = 'busy';
  view.showBusy();
  page.emit('run', ['onBusy', true]);
  const ending = await pay(page, data.key, body, options);
  phase = ending.done ? 'done' : 'open';
  view.showEnding(ending);
  page.emit('run', ['onBusy', false]);
  if (!ending.done) return;
  page.emit('run', ['onSuccess', ending.token!]);
  if (!options.container) setTimeout(dismiss, LINGER);
}

/** Not while money may be moving: the shopper would never learn how it ended. */
function dismiss(): void {
  if (phase !== 'busy') page.emit(options.container ? 'escape' : 'close');
}

const page: Page = connectToPage<CheckoutToPage, PageToCheckout>(
  {
    configure(json) {
      try {
        apply(readOptions(json, data));
      } catch (error) {
        refuse(error as Error);
      }
    },
    submit,
  },
  schemaGuard(pageToCheckout),
);
