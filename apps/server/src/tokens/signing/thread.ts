// The entry of the signing thread.
import { parentPort } from 'node:worker_threads';
import { signAll, type Signing } from './sign-all.ts';

parentPort!.on('message', (signing: Signing) => parentPort!.postMessage(signAll(signing)));
