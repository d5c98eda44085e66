export { fromSmfMessage, toSmfMessage } from './convert.ts';
export type { SmfMessage, SmfSession, SolaceModule } from './solclient.ts';
export { smfTransport } from './transport.ts';
