import {
  databaseLocation,
  dataFolder,
  type Environment,
  masterKeysFromEnvironment,
} from '../cli/environment.ts';
import type { ServiceConfig } from '../config.ts';
import { MASTER_KEY_ADVICE, type MasterKeys } from '../crypto/master-keys.ts';
import { OperatorError } from '../operator-error.ts';
import { clientOf } from '../rate-limits/client-address.ts';
import { readCertificate, type TlsFiles } from './tls.ts';
import {
  parseHost,
  parseLogLevel,
  parseOrigin,
  parsePort,
  parseProxies,
  parsePublicOrigin,
  parseWait,
  type Variable,
} from './variables.ts';

export interface Address {
  host: string;
  port: number;
}

export interface ServeSettings {
  config: ServiceConfig;
  folder: string;
  listen: Address;
  metrics?: Address;
  tls?: TlsFiles;
  logLevel: string;
  drain: { delay: number; timeout: number };
}

/** Reads and checks the environment. The error names every fault, not only the first. */
export function readSettings(env: Environment, data?: string): ServeSettings {
  const faults: string[] = [];
  // Docker's --env-file keeps the quotes that a shell would take off.
  const text = (name: Variable): string => (env[name] ?? '').trim().replace(/^(["'])(.*)\1$/, '$2');
  function attempt<Value>(work: () => Value, prefix = ''): Value {
    try {
      return work();
    } catch (error) {
      faults.push(prefix + (error as Error).message);
      // Never used: the faults are thrown before the settings are returned.
      return undefined as Value;
    }
  }
  const read = <Value>(name: Variable, parse: (text: string) => Value, fallback = ''): Value =>
    attempt(() => parse(text(name) || fallback), `${name}: `);

  const folder = dataFolder(data, env);
  const config: ServiceConfig = {
    masterKeys: attempt(() => requireMasterKeys(env)),
    origin: read('CARDFRAME_ORIGIN', parsePublicOrigin),
    database: attempt(() => databaseLocation(folder, env)),
    development: false,
    trustedProxies: read('CARDFRAME_TRUSTED_PROXIES', parseProxies),
    testBankUrl: text('CARDFRAME_TEST_BANK_URL') ? read('CARDFRAME_TEST_BANK_URL', parseOrigin) : undefined,
  };
  const files = { cert: text('CARDFRAME_TLS_CERT_FILE'), key: text('CARDFRAME_TLS_KEY_FILE') };
  const tls = files.cert || files.key ? files : undefined;
  if (tls) attempt(() => readCertificate(tls));
  const listen = {
    host: read('CARDFRAME_HOST', parseHost, tls ? '0.0.0.0' : '127.0.0.1'),
    port: read('CARDFRAME_PORT', parsePort, '4400'),
  };
  const metrics = text('CARDFRAME_METRICS_PORT')
    ? {
        host: read('CARDFRAME_METRICS_HOST', parseHost, '127.0.0.1'),
        port: read('CARDFRAME_METRICS_PORT', parsePort),
      }
    : undefined;
  const drain = {
    delay: read('CARDFRAME_DRAIN_DELAY', parseWait, '0'),
    timeout: read('CARDFRAME_DRAIN_TIMEOUT', parseWait, '60s'),
  };
  const logLevel = read('CARDFRAME_LOG_LEVEL', parseLogLevel, 'info');

  if (metrics?.port && metrics.port === listen.port)
    faults.push('CARDFRAME_METRICS_PORT must differ from CARDFRAME_PORT: metrics are not for the public.');
  if (config.origin && config.testBankUrl === config.origin)
    faults.push('CARDFRAME_TEST_BANK_URL must differ from CARDFRAME_ORIGIN.');
  if (!tls && listen.host && !isLoopback(listen.host) && !text('CARDFRAME_TRUSTED_PROXIES')) {
    faults.push(
      `Cards would reach ${listen.host} unencrypted. Set CARDFRAME_TLS_CERT_FILE and CARDFRAME_TLS_KEY_FILE, or name the proxy that does TLS in CARDFRAME_TRUSTED_PROXIES.`,
    );
  }
  if (faults.length > 0)
    throw new OperatorError(['The configuration is not ready:', ...faults].join('\n  - '));
  return { config, folder, listen, metrics, tls, logLevel, drain };
}

function requireMasterKeys(env: Environment): MasterKeys {
  const keys = masterKeysFromEnvironment(env);
  if (!keys)
    throw new Error(
      `There is no master key. Set CARDFRAME_MASTER_KEY or CARDFRAME_MASTER_KEY_FILE. ${MASTER_KEY_ADVICE}`,
    );
  keys();
  return keys;
}

function isLoopback(host: string): boolean {
  return host === 'localhost' || clientOf(host).loopback;
}
