import { readFileSync } from 'node:fs';
import { type MerchantSettings, merchantSettings } from '@cardframe/protocol/merchant-settings';
import { OperatorError } from '../operator-error.ts';
import type { SettingChanges } from './merchants.ts';

type SettingName = keyof MerchantSettings;

export const SETTING_NAMES = Object.keys(merchantSettings.shape) as SettingName[];
export const DEFAULT_SETTINGS = merchantSettings.parse({});
const SWITCH = new Map([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

/** Takes `require-session` and `REQUIRE_SESSION` for `requireSession`. */
export function settingName(text: string): SettingName {
  const plain = text.trim().replace(/[-_]/g, '').toLowerCase();
  const name = SETTING_NAMES.find((candidate) => candidate.toLowerCase() === plain);
  if (!name)
    throw new OperatorError(`There is no setting "${text}". There are: ${SETTING_NAMES.join(', ')}.`);
  return name;
}

/** Reads `name=value` words, or a name and then its value. The schema judges the result later. */
export function readAssignments(words: string[]): SettingChanges {
  const changes: SettingChanges = {};
  for (const rest = [...words]; rest.length > 0;) {
    const [left = '', ...right] = rest.shift()!.split('=');
    const name = settingName(left);
    const text = right.length > 0 ? right.join('=') : rest.shift();
    if (text === undefined) throw new OperatorError(`${name} needs a value, as in ${name}=VALUE.`);
    changes[name] = readValue(name, (text.startsWith('@') ? readText(text.slice(1)) : text).trim());
  }
  return changes;
}

/** Windows PowerShell saves text as UTF-16. */
function readText(path: string): string {
  const bytes = readFileSync(path);
  return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
}

function readValue(name: SettingName, text: string): unknown {
  const usual: unknown = DEFAULT_SETTINGS[name];
  if (typeof usual === 'boolean') {
    const value = SWITCH.get(text.toLowerCase());
    if (value === undefined) throw new OperatorError(`${name} must be true or false.`);
    return value;
  }
  if (typeof usual === 'number') {
    if (!/^(\d+|\d{1,3}([,_ ]\d{3})+)$/.test(text))
      throw new OperatorError(`${name} must be a whole number.`);
    return Number(text.replace(/\D/g, ''));
  }
  if (name === 'origins')
    return readOrigins(text.startsWith('[') ? (readJson(name, text) as unknown[]).map(String) : [text]);
  return typeof usual === 'object' ? readJson(name, text) : text;
}

function readJson(name: SettingName, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new OperatorError(`${name} must be JSON, or @FILE to read it from a file.`);
  }
}

/** Origins as a browser writes them, from lists and from addresses as people paste them. */
export function readOrigins(texts: string[]): string[] {
  return [
    ...new Set(
      texts
        .flatMap((text) => text.split(/[\s,]+/))
        .filter(Boolean)
        .map(readOrigin),
    ),
  ];
}

function readOrigin(text: string): string {
  const anyPort = /:\*\/?$/.test(text);
  const url = URL.parse(anyPort ? text.replace(/:\*\/?$/, '') : text);
  const origin = `${url?.origin}${anyPort ? ':*' : ''}`;
  if (url?.username || !merchantSettings.shape.origins.safeParse([origin]).success) {
    throw new OperatorError(
      `"${text}" is not an origin. It must look like https://shop.example, https://*.shop.example or http://localhost:*.`,
    );
  }
  return origin;
}
