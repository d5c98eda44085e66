// For sibling packages; no promise of stability.
export { ConfluentClient, type ConfluentSchema, type ConfluentVersion } from './confluent.ts';
export { clientRules, IN_BACKGROUND, mustGoTogether } from './options.ts';
