import * as z from 'zod/v4/core';

// Zod's core without the methods of zod/mini, and only these types: a third less for each shopper to download.

export type Infer<Schema extends z.$ZodType> = z.output<Schema>;
export type Schema = z.$ZodType;

export const string: z.$ZodType<string> = new z.$ZodString({ type: 'string' });
export const number: z.$ZodType<number> = new z.$ZodNumber({ type: 'number' });
export const boolean: z.$ZodType<boolean> = new z.$ZodBoolean({ type: 'boolean' });
export const unknown: z.$ZodType = new z.$ZodUnknown({ type: 'unknown' });

export function optional<Inner extends Schema>(innerType: Inner): z.$ZodOptional<Inner> {
  return new z.$ZodOptional({ type: 'optional', innerType }) as z.$ZodOptional<Inner>;
}

export function array<Item extends Schema>(element: Item): z.$ZodArray<Item> {
  return new z.$ZodArray({ type: 'array', element }) as z.$ZodArray<Item>;
}

/** Drops the properties that it does not name. */
export function object<Shape extends z.$ZodShape>(shape: Shape): z.$ZodObject<Shape, z.$strip> {
  return new z.$ZodObject({ type: 'object', shape }) as z.$ZodObject<Shape, z.$strip>;
}

export function record<Value extends Schema>(catchall: Value): z.$ZodType<Record<string, Infer<Value>>> {
  return new z.$ZodObject({ type: 'object', shape: {}, catchall }) as z.$ZodType<
    Record<string, Infer<Value>>
  >;
}

/** The message as the schema parses it. Throws an error that names the first wrong value. */
export function parse<Of extends Schema>(schema: Of, message: unknown): Infer<Of> {
  // These schemas have no asynchronous parts.
  const result = schema['~standard'].validate(message) as Awaited<ReturnType<Of['~standard']['validate']>>;
  if (result.issues) throw new Error(`The value of "${result.issues[0]!.path?.join('.')}" is not allowed.`);
  return result.value as Infer<Of>;
}
