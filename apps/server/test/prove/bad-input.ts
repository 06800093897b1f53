import fc from 'fast-check';
import { type Operation, propertyPaths } from './operations.ts';
import type { Sample } from './samples.ts';

/** A card number that is only ever sent where it does not belong. */
export const STRAY = '4000056655665556';

// None is a URL, so that no change can turn a call away from the test's own servers.
const ODD_VALUES = [
  undefined,
  null,
  -0.5,
  Number(STRAY),
  [STRAY],
  { [STRAY]: STRAY },
  '',
  STRAY,
  'a\0b',
  '\ud800',
  '__proto__',
  'x'.repeat(5000),
];
const ODD_TEXTS = [
  STRAY,
  '%00',
  '%ED%A0%80',
  '%',
  '-1',
  '1e999',
  '0000-00-00',
  '9999-12-31',
  '__proto__',
  'x'.repeat(300),
];
const ODD_TYPES = [
  'text/plain',
  'application/xml',
  'application/x-www-form-urlencoded',
  'multipart/form-data',
  `application/json; charset=${STRAY}`,
  STRAY,
];
const GENERATED = 10;

type Change = (goodBody: object) => Parameters<Sample['send']>[0];

function withValue(body, [name, ...rest]: string[], value: unknown) {
  const inner = rest.length > 0 ? withValue(body?.[name], rest, value) : value;
  return name === '0' ? [inner] : { ...body, [name]: inner };
}

function pathsIn(value: unknown): string[][] {
  if (typeof value !== 'object' || !value) return [];
  return Object.entries(value).flatMap(([name, inner]) => [
    [name],
    ...pathsIn(inner).map((path) => [name, ...path]),
  ]);
}

function badBodies(operation: Operation, goodBody: object, seed: number): Change[] {
  const paths = operation.bodySchema ? propertyPaths(operation.bodySchema) : pathsIn(goodBody);
  const generate = <Value>(arbitrary: fc.Arbitrary<Value>) =>
    fc.sample(arbitrary, { seed, numRuns: GENERATED });
  const anyValue = fc.oneof(
    fc.jsonValue({ maxDepth: 3, stringUnit: 'binary' }),
    fc.constantFrom(...ODD_VALUES),
  );
  const edits = fc.array(fc.tuple(fc.constantFrom(...paths, [STRAY]), anyValue), {
    minLength: 1,
    maxLength: 3,
  });
  const whole = [
    '',
    '{',
    STRAY,
    `{"number":"${STRAY}"`,
    `<a>${STRAY}`,
    '{"__proto__":{"a":1}}',
    '['.repeat(20_000) + ']'.repeat(20_000),
    `"${STRAY.repeat(5000)}"`,
  ];
  return [
    ...paths.flatMap((path) => ODD_VALUES.map((value) => (body) => ({ body: withValue(body, path, value) }))),
    ...generate(edits).map((list) => (body) => ({
      body: list.reduce((changed, [path, value]) => withValue(changed, path, value), body),
    })),
    ...generate(fc.tuple(fc.nat(300), fc.nat(20), fc.string())).map(([at, cut, added]) => (body) => {
      const text = JSON.stringify(body);
      return { body: text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut) };
    }),
    ...[...whole, ...generate(fc.json())].map((body) => () => ({
      body,
      headers: { 'idempotency-key': crypto.randomUUID() },
    })),
    ...ODD_TYPES.map((type) => () => ({ headers: { 'content-type': type } })),
    () => ({ headers: { 'content-encoding': 'gzip' } }),
  ];
}

/** Ways to spoil a good request: in its path, its query and its body. The same seed gives the same ones. */
export function badRequests(operation: Operation, goodBody: object | undefined, seed: number): Change[] {
  const parameters = Array.from(operation.path.matchAll(/{(.+?)}/g), ([, name]) => name);
  return [
    ...parameters.flatMap((name) => ODD_TEXTS.map((text) => () => ({ parameters: { [name]: text } }))),
    ...[...operation.query, STRAY].flatMap((name) =>
      [...ODD_TEXTS, `1&${name}=2`].map((text) => () => ({ query: `?${name}=${text}` })),
    ),
    ...(/^(GET|HEAD)$/.test(operation.method) ? [] : badBodies(operation, goodBody ?? {}, seed)),
  ];
}
