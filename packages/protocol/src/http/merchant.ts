import * as z from 'zod';
import { mode } from './common.ts';

export const merchantIdentity = z.object({ id: z.string(), name: z.string(), mode });
export type MerchantIdentity = z.infer<typeof merchantIdentity>;
