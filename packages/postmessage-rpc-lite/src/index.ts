export { acceptPorts, offerPort } from './handshake.ts';
export { connect, type Guard, type Handlers, type Peer } from './peer.ts';
