import { element, setAttributes } from '../../shared/dom.ts';
import type { Context } from '../context.ts';
import { type Method, METHODS } from '../options.ts';
import { icon } from './icons.ts';
import { setChildren } from './section.ts';

export interface Tabs {
  element: HTMLElement;
  show(context: Context, chosen: Method): void;
}

function labelOf(method: Method, { say, options }: Context): string {
  if (method === 'card') return say('card');
  return say(options.methods.includes('ach') && options.methods.includes('iban') ? method : 'bank');
}

/** One stop for the Tab key. The arrows, Home and End choose. */
export function createTabs(panel: HTMLElement, choose: (method: Method) => void): Tabs {
  const list = element('div', { className: 'tabs' });
  const tabs = new Map(
    METHODS.map((method) => {
      const picture = icon(method === 'card' ? 'card' : 'bank');
      const tab = element(
        'button',
        { id: `${method}-tab`, onclick: () => choose(method) },
        picture,
        element('span'),
      );
      setAttributes(tab, { role: 'tab', 'aria-controls': panel.id });
      return [method, tab];
    }),
  );

  list.onkeydown = (event) => {
    const shown = [...list.children] as HTMLElement[];
    const at = shown.indexOf(event.target as HTMLElement);
    const step = document.dir === 'rtl' ? -1 : 1;
    const to = { ArrowRight: at + step, ArrowLeft: at - step, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = shown.at(to % shown.length)!;
    tab.click();
    tab.focus();
  };

  return {
    element: list,
    show(context, chosen) {
      const { methods } = context.options;
      const several = methods.length > 1;
      list.hidden = !several;
      setAttributes(list, { role: 'tablist', 'aria-label': context.say('method') });
      setAttributes(panel, { role: several && 'tabpanel', 'aria-labelledby': several && `${chosen}-tab` });
      for (const [method, tab] of tabs) {
        tab.lastChild!.textContent = labelOf(method, context);
        tab.tabIndex = method === chosen ? 0 : -1;
        setAttributes(tab, { 'aria-selected': String(method === chosen) });
      }
      setChildren(
        list,
        methods.map((method) => tabs.get(method)!),
      );
    },
  };
}
