import { writeFileSync } from 'node:fs';
import { fromRoot } from '../root.ts';
import { errorPage } from './error-page.ts';

writeFileSync(fromRoot('docs/errors.md'), errorPage());
