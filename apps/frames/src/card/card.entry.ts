import { runFrame } from '../fields/frame.ts';
import { catchAutofill } from './autofill.ts';
import { CARD_KINDS } from './kinds.ts';
import { brandState } from './network.ts';
import { cardRequest } from './request.ts';

runFrame({
  name: 'card',
  kinds: CARD_KINDS,
  composites: { card: ['number', 'expiry', 'cvv'] },
  start: catchAutofill,
  card: brandState,
  request: cardRequest,
});
