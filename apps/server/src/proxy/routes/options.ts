import { validateHeaderName } from 'node:http';
import ipaddr from 'ipaddr.js';
import { hashSecret } from '../../crypto/primitives.ts';
import { checkUrl, type Reach } from '../../network/address-guard.ts';
import { OperatorError } from '../../operator-error.ts';
import { checkSelector } from '../inbound/selectors.ts';
import { DEFAULT_TIMEOUT_SECONDS, MAX_TIMEOUT_SECONDS } from '../limits.ts';
import { fitsHeader, isTransportHeader } from '../relay/headers.ts';
import { CARD_PARTS, type CardPart, type InboundSettings, type Role, type RouteSettings } from './route.ts';

/** The options of `cardframe route add`. */
export interface RouteOptions extends Partial<Record<Role, string[]>> {
  outbound?: string;
  inbound?: string;
  timeout?: string;
  header?: string[];
  credential?: string[];
  namespace?: string[];
  keep?: string[];
  allowFrom?: string[];
  save?: boolean;
  key?: boolean;
  detectCards?: boolean;
}

const KEEPABLE: Record<string, CardPart[]> = { expiry: ['expiry', 'expMonth', 'expYear'], name: ['name'] };

function fail(message: string): never {
  throw new OperatorError(message);
}

function attempt<Result>(what: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    return fail(`Bad ${what}: ${(error as Error).message}`);
  }
}

/** Checks the options and turns them into a route's settings. `key` is for an inbound route. */
export function settingsFrom(options: RouteOptions, reach: Reach, key: string): RouteSettings {
  const { outbound, inbound, timeout = DEFAULT_TIMEOUT_SECONDS, detectCards = true } = options;
  const url = outbound ?? inbound ?? fail('Give --outbound URL or --inbound URL.');
  const timeoutSeconds = Number(timeout);
  if (!(timeoutSeconds >= 1 && timeoutSeconds <= MAX_TIMEOUT_SECONDS && Number.isInteger(timeoutSeconds)))
    fail(`--timeout must be a whole number of seconds from 1 to ${MAX_TIMEOUT_SECONDS}.`);
  const common = {
    url: attempt('URL', () => checkUrl(url, reach).href),
    timeoutSeconds,
    headers: Object.fromEntries((options.header ?? []).map(readHeader)),
    detectCards,
  };
  return outbound === undefined
    ? { ...common, ...inboundSettings(options, key) }
    : {
        ...common,
        direction: 'outbound',
        credentials: Object.fromEntries((options.credential ?? []).map(readCredential)),
      };
}

function split(text: string, separator: string, usage: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? fail(`Write it as ${usage}.`) : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** `env:NAME` keeps a credential out of the shell's history and the process list. */
function secretValue(text: string): string {
  const variable = /^env:(\w+)$/.exec(text)?.[1];
  return variable ? process.env[variable]?.trim() || fail(`The variable ${variable} is not set.`) : text;
}

function readHeader(text: string): [string, string] {
  const [name, written] = split(text, ':', '--header "Name: value"');
  const value = secretValue(written);
  attempt('--header', () => validateHeaderName(name));
  if (isTransportHeader(name.toLowerCase())) fail(`The proxy sets the header ${name} itself.`);
  if (!fitsHeader(value)) fail(`The value of the header ${name} must be printable ASCII.`);
  return [name.toLowerCase(), value];
}

function readCredential(text: string): [string, string] {
  const [name, value] = split(text, '=', '--credential NAME=VALUE');
  if (!/^[A-Za-z]\w*$/.test(name) || !value)
    fail('A credential needs a name of letters, digits and "_", and a value.');
  return [name, secretValue(value)];
}

function readRange(text: string): string {
  const cidr = text.includes('/') ? text : `${text}/${text.includes(':') ? 128 : 32}`;
  if (!ipaddr.isValidCIDR(cidr))
    fail(`--allow-from takes addresses and CIDR ranges, and "${text}" is neither.`);
  return cidr;
}

const listed = (values: string[] = []): string[] =>
  values.flatMap((value) => value.split(/[\s,]+/)).filter(Boolean);

function inboundSettings(
  options: RouteOptions,
  key: string,
): Omit<InboundSettings, 'url' | 'timeoutSeconds' | 'headers' | 'detectCards'> {
  const namespaces = Object.fromEntries(
    (options.namespace ?? []).map((text) => split(text, '=', '--namespace PREFIX=URI')),
  );
  const fields = [...CARD_PARTS, 'secret' as const, 'stableSecret' as const].flatMap((role) =>
    (options[role] ?? []).map((selector) => ({ role, selector: selector.trim() })),
  );
  for (const { selector } of fields)
    attempt(`selector "${selector}"`, () => checkSelector(selector, namespaces));
  if (fields.length === 0) fail('Name what to vault, with --number, --secret or --stable-secret.');
  if (!options.number && CARD_PARTS.some((part) => options[part]))
    fail("A card's other fields need --number too.");
  if (!options.expMonth !== !options.expYear) fail('--exp-month and --exp-year go together.');
  return {
    direction: 'inbound',
    fields,
    namespaces,
    keep: listed(options.keep).flatMap((part) =>
      Object.hasOwn(KEEPABLE, part) ? KEEPABLE[part]! : fail('--keep takes expiry and name.'),
    ),
    save: options.save ?? false,
    keyHash: options.key === false ? null : hashSecret(key).toString('base64'),
    allowFrom: listed(options.allowFrom).map(readRange),
  };
}
