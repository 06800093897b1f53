import { element, setAttributes } from '../../shared/dom.ts';
import { icon } from './icons.ts';

/** A place for an error, as tall as the longest that it may have to show. So no error ever resizes the frame. */
export interface Notice {
  element: HTMLElement;
  reserve(messages: string[]): void;
  show(message?: string): void;
}

export function createNotice(id: string, role: 'status' | 'alert'): Notice {
  const live = element('p', { id });
  const notice = element('div', { className: 'notice' }, live);
  setAttributes(live, { role });
  return {
    element: notice,
    reserve(messages) {
      for (const old of notice.querySelectorAll('.room')) old.remove();
      for (const message of messages) {
        // Drawn by CSS, so that it is no part of the document's text.
        const room = element('p', { className: 'room' }, icon('alert'));
        room.dataset.text = message;
        notice.append(room);
      }
    },
    show(message = '') {
      if (live.textContent !== message) live.replaceChildren(...(message ? [icon('alert'), message] : []));
    },
  };
}
