// Shown in a window of its own in place of an authentication that cannot start.
import { element } from '../shared/dom.ts';
import './authentication.css';

document.body.append(element('main', {}, element('p', {}, document.title)));
