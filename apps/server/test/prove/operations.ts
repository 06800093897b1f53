import type { TestService } from '../support/service.ts';

export type Operation = Awaited<ReturnType<typeof listOperations>>[number];

/** Every route of the OpenAPI document, so that a new one is tested without being named. */
export async function listOperations(t: TestService) {
  const { paths } = (await t.request('GET', '/v1/openapi.json')).body;
  return Object.entries<object>(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { security, parameters = [], requestBody }]) => ({
      name: `${method.toUpperCase()} ${path}`,
      method: method.toUpperCase(),
      path,
      key: Object.keys(security[0] ?? {})[0] as 'secretKey' | 'publishableKey' | undefined,
      query: parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name as string),
      bodySchema: requestBody?.content['application/json']?.schema,
    })),
  );
}

/** The path to every property that a JSON schema allows, at any depth and in any branch. */
export function propertyPaths(schema): string[][] {
  if (!schema) return [];
  const children = {
    ...schema.properties,
    ...(schema.items && { 0: schema.items }),
    ...(schema.additionalProperties && { any: schema.additionalProperties }),
  };
  const paths = [
    ...Object.entries(children).flatMap(([name, child]) => [
      [name],
      ...propertyPaths(child).map((path) => [name, ...path]),
    ]),
    ...(schema.anyOf ?? schema.oneOf ?? []).flatMap(propertyPaths),
  ];
  return [...new Map(paths.map((path) => [path.join('.'), path])).values()];
}
