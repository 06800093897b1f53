import { randomInt } from 'node:crypto';

// Letters only: an id can never be taken for a card number or a security code, by a person or a scanner.
const A = 97;
const TIME_LETTERS = 9;
const COUNTER_LETTERS = 3;
const RANDOM_LETTERS = 14;
export const ID_LETTERS = TIME_LETTERS + COUNTER_LETTERS + RANDOM_LETTERS;
/** 131 bits. */
export const SECRET_LETTERS = 28;

let lastTime = 0;
let counter = 0;

function encode(value: number, length: number): string {
  let letters = '';
  for (let rest = value; letters.length < length; rest = Math.floor(rest / 26)) {
    letters = String.fromCharCode(A + (rest % 26)) + letters;
  }
  return letters;
}

function randomLetters(length: number): string {
  const step = 7;
  let letters = '';
  while (letters.length < length) letters += encode(randomInt(26 ** step), step);
  return letters.slice(0, length);
}

/** An id that sorts by its time of creation, so that it serves as a cursor and keeps indexes dense. */
export function newId(prefix: string, now: number): string {
  counter = now === lastTime ? counter + 1 : 0;
  lastTime = now;
  return firstIdAt(prefix, now) + encode(counter, COUNTER_LETTERS) + randomLetters(RANDOM_LETTERS);
}

/** Sorts after every id made before `time`, and before every other. */
export function firstIdAt(prefix: string, time: number): string {
  return `${prefix}_${encode(Math.max(0, time), TIME_LETTERS)}`;
}

export function newSecret(): string {
  return randomLetters(SECRET_LETTERS);
}

/** A secret that the same bytes always give again. */
export function secretFrom(bytes: Buffer): string {
  return Array.from(bytes.subarray(0, SECRET_LETTERS), (byte) => encode(byte, 1)).join('');
}

/** Takes apart a string that is an id followed by a secret, as tokens and sessions are. */
export function splitSecret(prefix: string, whole: string): { id: string; secret: string } | undefined {
  const idLength = prefix.length + 1 + ID_LETTERS;
  if (whole.length !== idLength + SECRET_LETTERS || !whole.startsWith(`${prefix}_`)) return undefined;
  return { id: whole.slice(0, idLength), secret: whole.slice(idLength) };
}
