/** The way down to a frame: for each level, an expression that gives the next iframe. Empty for the page. */
export type FramePath = readonly string[];

export type Key =
  | 'Tab'
  | 'Enter'
  | 'Escape'
  | 'Backspace'
  | 'Delete'
  | 'ArrowLeft'
  | 'ArrowRight'
  | 'Home'
  | 'End'
  | 'Shift'
  | 'Control';

/** The little that the suite needs of a browser. Keys and clicks are real ones, not dispatched events. */
export interface Driver {
  version: string;
  open(url: string): Promise<void>;
  /** Evaluates an expression, awaits it, and gives the result as JSON would. */
  evaluate<Result>(frame: FramePath, expression: string): Promise<Result>;
  /** Clicks the element that an expression gives. */
  click(frame: FramePath, element: string): Promise<void>;
  /** Types into whatever has the focus. */
  type(text: string): Promise<void>;
  /** Holds the keys or characters down in order, then lets go. */
  press(...chord: (Key | (string & {}))[]): Promise<void>;
  /** Later commands go to the popup, which must be open by now, or back to the page. */
  switchTo(window: 'popup' | 'page'): Promise<void>;
  close(): Promise<void>;
}
