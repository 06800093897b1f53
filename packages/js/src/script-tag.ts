// The entry of /v1/cardframe.js.
import { Cardframe, type CardframeOptions } from './cardframe.ts';
import { runMarkedForms } from './declarative.ts';
import { CardframeError } from './error.ts';

const script = document.currentScript as HTMLScriptElement | null;

// Not an arrow function, so that `new Cardframe(...)` works too.
function fromScriptTag(options: CardframeOptions): Cardframe {
  return Cardframe({
    ...(Object(options) === options && options),
    origin: options?.origin ?? script?.src,
  } as CardframeOptions);
}

Object.assign(window, { Cardframe: Object.assign(fromScriptTag, { CardframeError }) });

// Turbo runs a script in the body again with each page, and the first run is still watching.
const key = script?.dataset.key;
if (key)
  (window as { cardframeForms?: unknown }).cardframeForms ??= [
    runMarkedForms(fromScriptTag({ key } as CardframeOptions)),
  ];
