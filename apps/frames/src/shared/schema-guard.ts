import type { Guard } from '@cardframe/postmessage-rpc-lite';
import { parse, type Schema } from '@cardframe/protocol/frames/schema';

/** Lets a message through only as its schema parses it. */
export function schemaGuard(schemas: Record<string, Schema>): Guard {
  return (name, message) => parse(schemas[name]!, message);
}
