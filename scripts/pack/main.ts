import { fromRoot } from '../root.ts';
import { packAll } from './pack.ts';

console.log(Object.values(packAll(fromRoot('tarballs'))).join('\n'));
