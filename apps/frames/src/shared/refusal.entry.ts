// Served in place of a frame that the service will not give, to tell the page why.
import type { Failure } from '@cardframe/protocol/frames/to-page';
import { documentData } from './document-data.ts';
import { connectToPage } from './page.ts';

connectToPage({}, () => {}).emit('fail', documentData<Failure>());
