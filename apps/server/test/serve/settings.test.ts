import { expect, onTestFinished, test, vi } from 'vitest';
import { generateMasterKey } from '../../src/crypto/master-keys.ts';
import { readSettings } from '../../src/serve/settings.ts';
import { configurationWarnings } from '../../src/serve/warnings.ts';
import { temporaryFolder } from '../support/production.ts';
import { writeCertificate } from './certificate.ts';

const least = { CARDFRAME_ORIGIN: 'https://pay.example', CARDFRAME_MASTER_KEY: generateMasterKey() };

test('with nothing set, it names both things that it needs and how to get them', () => {
  expect(() => readSettings({})).toThrow(
    /no master key.*openssl rand.*\n.*CARDFRAME_ORIGIN.*HTTPS.*certificate/,
  );
});

test('the defaults keep plain HTTP and the metrics off the network', () => {
  expect(readSettings(least)).toMatchObject({
    listen: { host: '127.0.0.1', port: 4400 },
    metrics: undefined,
    config: { development: false, trustedProxies: [] },
  });
  expect(readSettings({ ...least, CARDFRAME_METRICS_PORT: '9400' }).metrics).toEqual({
    host: '127.0.0.1',
    port: 9400,
  });
});

test('values are read as people write them', () => {
  const env = {
    ...least,
    CARDFRAME_ORIGIN: '"HTTPS://Pay.example:443/"\r',
    CARDFRAME_HOST: '[::]',
    CARDFRAME_TRUSTED_PROXIES: '10.0.0.0/8, ::1,',
    CARDFRAME_DRAIN_DELAY: '5',
    CARDFRAME_LOG_LEVEL: 'WARN',
  };
  expect(readSettings(env)).toMatchObject({
    config: { origin: 'https://pay.example', trustedProxies: ['10.0.0.0/8', '::1'] },
    listen: { host: '::' },
    drain: { delay: 5000 },
    logLevel: 'warn',
  });
});

test.each([
  ['CARDFRAME_ORIGIN', 'http://pay.example', /HTTPS origin/],
  ['CARDFRAME_ORIGIN', 'https://pay.example/cards', /no path/],
  ['CARDFRAME_MASTER_KEY', 'short', /not 32 bytes/],
  ['CARDFRAME_DATABASE_URL', 'mysql://db', /postgres:\/\//],
  ['CARDFRAME_PORT', '70000', /CARDFRAME_PORT: .* 65535/],
  ['CARDFRAME_HOST', '0.0.0.0', /unencrypted/],
  ['CARDFRAME_HOST', '127.0.0.1:80', /no port/],
  ['CARDFRAME_TRUSTED_PROXIES', 'true', /not an address/],
  ['CARDFRAME_TRUSTED_PROXIES', '0.0.0.0/0', /every client/],
  ['CARDFRAME_METRICS_PORT', '4400', /must differ/],
  ['CARDFRAME_LOG_LEVEL', 'loud', /one of debug/],
  ['CARDFRAME_DRAIN_TIMEOUT', 'soon', /look like 30s/],
  ['CARDFRAME_TLS_CERT_FILE', 'missing.pem', /cannot be read \(ENOENT\)/],
])('%s=%s is refused', (name, value, message) => {
  expect(() => readSettings({ ...least, [name]: value })).toThrow(message);
});

test('a certificate must be current, and come with its own key', () => {
  const env = { ...least, ...writeCertificate(temporaryFolder()) };
  expect(configurationWarnings(readSettings(env, temporaryFolder()), env)).toEqual([]);
  const { CARDFRAME_TLS_KEY_FILE } = writeCertificate(temporaryFolder());
  expect(() => readSettings({ ...env, CARDFRAME_TLS_KEY_FILE })).toThrow(/is not the key of/);
  expect(() => readSettings({ ...env, CARDFRAME_TLS_CERT_FILE: CARDFRAME_TLS_KEY_FILE })).toThrow(
    /not a certificate/,
  );
  vi.setSystemTime(Date.now() + 3 * 86_400_000);
  onTestFinished(() => void vi.useRealTimers());
  expect(() => readSettings(env)).toThrow(/expired on/);
});

test('a misspelt variable and an unnamed proxy get a warning', () => {
  const env = { ...least, CARDFRAME_DATABSE_URL: 'postgres://db' };
  expect(configurationWarnings(readSettings(env, temporaryFolder()), env)).toEqual([
    expect.stringContaining('CARDFRAME_DATABSE_URL means nothing'),
    expect.stringContaining('share one rate limit'),
  ]);
});
