// Where the bank sends the browser back to. The service has heard the news by now; this only says "look again".
import { documentData } from '../shared/document-data.ts';
import { element } from '../shared/dom.ts';
import './authentication.css';

const { waiting, done } = documentData<{ waiting: string; done: string }>();
const framed = parent !== window;

const status = element('p', { role: 'status', className: framed ? 'busy' : '' }, framed ? waiting : done);
document.body.append(element('main', {}, status));
if (framed) parent.postMessage('returned', location.origin);
else close();
