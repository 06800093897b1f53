import type { Entry } from '@cardframe/card';

/** Undo and redo. The browser's own are lost each time that a script rewrites the input. */
export interface History {
  /** Call with the entry that an edit replaces. As in a native input, a run of deleting and then typing is undone as one. */
  record(before: Entry, inputType: string): void;
  /** Ends the run, as moving the caret does. */
  pause(): void;
  step(current: Entry, redo: boolean): Entry;
}

const DEPTH = 100;

export function createHistory(): History {
  const past: Entry[] = [];
  const future: Entry[] = [];
  let run = '';
  return {
    record(before, inputType) {
      const goesOn =
        /^(insertText|deleteContent)/.test(run) && (inputType === run || inputType === 'insertText');
      if (!goesOn) past.push(before);
      if (past.length > DEPTH) past.shift();
      future.length = 0;
      run = inputType;
    },
    pause: () => void (run = ''),
    step(current, redo) {
      const entry = (redo ? future : past).pop();
      if (entry) (redo ? past : future).push(current);
      run = '';
      return entry ?? current;
    },
  };
}

/** `historyUndo` or `historyRedo`, for the keys that mean them. */
export function historyKey({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  if (!(ctrlKey || metaKey) || altKey) return '';
  // On a layout with no Latin letters, the key's place decides.
  const letter = (/^[a-z]$/i.test(key) ? key : code.replace('Key', '')).toLowerCase();
  if (letter === 'z') return shiftKey ? 'historyRedo' : 'historyUndo';
  return letter === 'y' && ctrlKey ? 'historyRedo' : '';
}
