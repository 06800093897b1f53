import { once } from 'node:events';
import { appendFileSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { checkRecipient } from '../../src/transfer/certificates/recipient.ts';
import {
  AUTHORITY,
  authority,
  bundle,
  curveKey,
  fileOf,
  issue,
  openssl,
  RECIPIENT,
  revocationList,
  revoke,
  rsaKey,
} from './support/authority.ts';

const root = authority('Root');
const good = issue(root);
const PAST = '-startdate 20200101000000Z -enddate 20210101000000Z';
const check = (certificate: string, options = {}) =>
  checkRecipient({ certificate, ca: root.certificate, crl: [revocationList(root)], ...options }, Date.now());

test('accepts a sound certificate in PEM, DER, or as Windows saves it', async () => {
  const pem = readFileSync(good.certificate, 'utf8');
  const forms = [
    pem,
    openssl('x509 -outform der -in', good.certificate),
    Buffer.from(`\ufeff${pem.replaceAll('\n', '\r\n')}`, 'utf16le'),
  ];
  for (const form of forms) {
    expect(await check(fileOf(form))).toMatchObject({ recipient: { issuer: 'CN=Root' }, warnings: [] });
  }
});

test.each([
  [/expired on 2021/, { flags: PAST }],
  [/not valid before 2090/, { flags: '-startdate 20900101000000Z -enddate 20910101000000Z' }],
  [/an organisation/, { subject: '/C=DE/CN=O=Next' }],
  [/a country/, { subject: '/O=Next' }],
  [/key encipherment/, { extensions: 'keyUsage=digitalSignature' }],
  [/RSA key of at least 2048/, { key: rsaKey(1024) }],
  [/RSA key of at least 2048/, { key: curveKey() }],
  [/weak or unknown signature/, { flags: '-days 30 -md sha1' }],
  [/cannot check/, { extensions: `${RECIPIENT}\n1.2.3.4=critical,ASN1:NULL` }],
])('refuses with %s', async (cause, changes) => {
  await expect(check(issue(root, changes).certificate)).rejects.toThrow(cause);
});

test('says what a file is instead of a certificate', async () => {
  for (const form of ['pem', 'der']) {
    await expect(check(fileOf(openssl(`pkey -pubout -outform ${form} -in`, good.key)))).rejects.toThrow(
      /bare public key/,
    );
  }
  await expect(check(good.key)).rejects.toThrow(/a private key/);
  await expect(check(fileOf('hello'))).rejects.toThrow(/not a certificate/);
});

test('trusts only what the operator names', async () => {
  const alone = issue(undefined).certificate;
  const twin = authority('Root');
  await expect(check(good.certificate, { ca: undefined })).rejects.toThrow(/--ca FILE/);
  await expect(check(alone)).rejects.toThrow(/does not chain/);
  await expect(check(bundle(issue(twin).certificate, twin.certificate))).rejects.toThrow(/does not chain/);
  expect(await check(alone, { ca: alone })).toMatchObject({ warnings: [] });
});

test('follows intermediates, and judges each', async () => {
  const through = (...issuers) => {
    const certificates = [...issuers, issue(issuers.at(-1))].map(({ certificate }) => certificate);
    return check(bundle(...certificates), {
      crl: [root, ...issuers].map((issuer) => revocationList(issuer)),
    });
  };
  const middle = authority('Middle', root);
  expect(await through(middle)).toMatchObject({ recipient: { issuer: 'CN=Middle' }, warnings: [] });
  await expect(through(authority('Old', root, { flags: PAST }))).rejects.toThrow(/"CN=Old" expired/);
  const last = authority('Last', root, { extensions: AUTHORITY.replace('TRUE', 'TRUE,pathlen:0') });
  await expect(through(last, authority('Beyond', last))).rejects.toThrow(/chain this long/);
  const plain = authority('Plain', root, { extensions: 'basicConstraints=CA:FALSE' });
  await expect(check(bundle(issue(plain).certificate, plain.certificate))).rejects.toThrow(
    /may not sign others/,
  );
  revoke(root, middle);
  await expect(through(middle)).rejects.toThrow(/"CN=Middle" was revoked/);
});

test('refuses a revoked certificate, in a long list too, whatever the flags', async () => {
  const busy = authority('Busy');
  const revoked = issue(busy);
  revoke(busy, revoked);
  const entries = Array.from(
    { length: 5000 },
    (_, i) => `R\t400101000000Z\t240101000000Z\t${100_000 + i}\tunknown\t/CN=x\n`,
  );
  appendFileSync(/database = (.*)/.exec(readFileSync(busy.config, 'utf8'))![1], entries.join(''));
  const options = { ca: busy.certificate, crl: [revocationList(busy)], allowUnknownRevocation: true };
  await expect(check(revoked.certificate, options)).rejects.toThrow(/was revoked/);
});

test.each([
  [/no list from "CN=Root"/, []],
  [/not signed by/, [revocationList(authority('Root'))]],
  [/out of date/, [revocationList(root, '-crl_lastupdate 20200101000000Z -crl_nextupdate 20200201000000Z')]],
  [/only a part/, [revocationList(root, '-crldays 7 -crlexts part')]],
])('stops where revocation is unknown (%s), unless told to go on', async (cause, crl) => {
  await expect(check(good.certificate, { crl })).rejects.toThrow(cause);
  const { warnings } = await check(good.certificate, { crl, allowUnknownRevocation: true });
  expect(warnings).toEqual([expect.stringMatching(cause)]);
});

test('fetches the list that a trusted certificate names, and for no other', async () => {
  let list: Buffer | undefined;
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.writeHead(list ? 200 : 503).end(list);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const extensions = `${RECIPIENT}\ncrlDistributionPoints=URI:http://127.0.0.1:${server.address().port}/root.crl`;
  const publish = () => (list = openssl('crl -outform der -in', revocationList(root)));

  await expect(check(issue(undefined, { extensions }).certificate, { crl: [] })).rejects.toThrow(
    /does not chain/,
  );
  expect(requests).toBe(0);
  const named = issue(root, { extensions });
  await expect(check(named.certificate, { crl: [] })).rejects.toThrow(/status 503/);
  publish();
  expect(await check(named.certificate, { crl: [] })).toMatchObject({ warnings: [] });
  revoke(root, named);
  publish();
  await expect(check(named.certificate, { crl: [] })).rejects.toThrow(/was revoked/);
});
