// For sibling packages; no promise of stability.
export { confluentTransport } from './confluent-transport.ts';
export type { Transport } from './http/transport.ts';
export { clientRules, IN_BACKGROUND, mustGoTogether } from './options.ts';
