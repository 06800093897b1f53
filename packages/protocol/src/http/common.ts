import * as z from 'zod';

// PostgreSQL cannot store NUL, and a lone surrogate would not survive UTF-8.
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Free text that both databases keep exactly. Use it for every string that reaches a query. */
export function text(max: number): z.ZodString {
  return z
    .string()
    .max(max)
    .refine((value) => !UNSTORABLE.test(value), 'must not contain NUL or broken characters');
}

export const objectId = text(128).min(1);
export const idParams = z.object({ id: objectId });
export const timestamp = z.iso.datetime();
export const mode = z.enum(['test', 'live']);
export type Mode = z.infer<typeof mode>;

/** An integer in the currency's minor units. */
export const amount = z.int().min(0).max(99_999_999_999);
export const currency = z
  .string()
  .regex(/^[A-Za-z]{3}$/, 'must be a three-letter ISO 4217 code')
  .toUpperCase();

export const metadata = z
  .record(text(40).min(1), text(500))
  .refine((value) => Object.keys(value).length <= 50, 'may hold at most 50 entries');
export type Metadata = z.infer<typeof metadata>;

export const errorBody = z.object({
  error: z.object({
    code: z.string(),
    message: z.string(),
    retryable: z.boolean(),
    field: z.string().optional(),
  }),
});
export type ErrorBody = z.infer<typeof errorBody>;

export const deleted = z.object({ id: z.string(), deleted: z.literal(true) });
export type Deleted = z.infer<typeof deleted>;

/** Lists run newest first. Pass a page's `nextCursor` as `cursor` to get the next. */
export const pageQuery = z.strictObject({
  limit: z.coerce.number().int().min(1).max(100).default(20),
  cursor: objectId.optional(),
});
export type PageQuery = z.infer<typeof pageQuery>;

export interface Page<Item> {
  data: Item[];
  hasMore: boolean;
  nextCursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ data: z.ZodArray<Item>; hasMore: z.ZodBoolean; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ data: z.array(item), hasMore: z.boolean(), nextCursor: z.string().nullable() });
}
