import type { Mode } from '@cardframe/protocol/http/common';
import ipaddr from 'ipaddr.js';
import { addressKind, hostOf } from '../../network/address-guard.ts';
import { OperatorError } from '../../operator-error.ts';
import type { AccountSettings } from '../processor.ts';
import { type ProcessorName, PROCESSORS } from '../processors.ts';
import { TEST_BANK } from '../test-bank/connector.ts';
import type { Secrets } from './accounts.ts';

export function checkName(name: string): void {
  if (!/^[a-z][a-z0-9-]{0,39}$/.test(name) || name === TEST_BANK) {
    throw new OperatorError(
      `An account's name must be 1 to 40 small letters, digits and hyphens, start with a letter, and not be "${TEST_BANK}".`,
    );
  }
}

/** Its errors never quote a secret. */
export function checkSecrets(processor: ProcessorName, mode: Mode, secrets: Secrets): void {
  for (const kind of ['apiKey', 'webhookSecret'] as const) {
    const rule = PROCESSORS[processor].secrets[kind];
    if (!rule.pattern(mode).test(secrets[kind]))
      throw new OperatorError(`${rule.name} must be ${rule.expected(mode)}.`);
  }
}

export function checkSettings(
  processor: ProcessorName,
  mode: Mode,
  settings: AccountSettings,
): AccountSettings {
  const apiUrl = settings.apiUrl === undefined ? undefined : standInOrigin(settings.apiUrl, mode);
  const { framed } = settings;
  const merchantAccount = settings.merchantAccount?.trim();
  // Adyen shows the prefix as part of a URL, and people paste all of it.
  const livePrefix = settings.livePrefix
    ?.trim()
    .replace(/^https:\/\/|-(checkout|pal)-live\.adyenpayments\.com.*$/g, '');

  if (processor !== 'adyen') {
    if ((merchantAccount ?? livePrefix ?? framed) === undefined) return { apiUrl };
    throw new OperatorError('--merchant-account, --live-prefix and --framed are for Adyen only.');
  }
  if (!merchantAccount || !/^[\w.-]{1,80}$/.test(merchantAccount))
    throw new OperatorError(
      'Adyen needs --merchant-account, the name of the merchant account, such as MyShopECOM.',
    );
  if (mode === 'test' && livePrefix !== undefined)
    throw new OperatorError('--live-prefix is for live mode only.');
  // It becomes part of the host that cards are sent to.
  if (mode === 'live' && !/^[a-z0-9][a-z0-9-]{0,48}$/i.test(livePrefix ?? '')) {
    throw new OperatorError(
      "In live mode Adyen needs --live-prefix, the prefix of the company's API URLs, such as 1797a841fbb37ca7-MyCompany.",
    );
  }
  return { apiUrl, merchantAccount, livePrefix, framed };
}

function standInOrigin(text: string, mode: Mode): string {
  const url = URL.parse(text.trim());
  const host = url ? hostOf(url) : '';
  const loopback = host === 'localhost' || (ipaddr.isValid(host) && addressKind(host) === 'loopback');
  if (
    mode !== 'test' ||
    !url ||
    !loopback ||
    !/^https?:$/.test(url.protocol) ||
    url.href !== `${url.origin}/`
  )
    throw new OperatorError(
      '--api-url is for test mode, and must be a loopback origin such as http://127.0.0.1:8080.',
    );
  return url.origin;
}
