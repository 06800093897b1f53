// Checked by the type checker, never run: the token's two declarations may not drift apart.
import type { Token as InBrowser } from '../src/frames/token.ts';
import type { Token as OverHttp } from '../src/http/tokens.ts';

type Deep<Value> = { [Key in keyof Value]-?: Deep<NonNullable<Value[Key]>> };

export const toBrowser = (token: Deep<OverHttp>): Deep<InBrowser> => token;
export const toHttp = (token: Deep<InBrowser>): Deep<OverHttp> => token;
