import { runFrame } from '../fields/frame.ts';
import { BANK_KINDS } from './kinds.ts';
import { bankRequest } from './request.ts';

runFrame({ name: 'bank', kinds: BANK_KINDS, request: bankRequest });
