// For sibling packages; no promise of stability.
export { Access } from './access.ts';
export { ignoreNotFound, RegistryError, type RegistryErrorCode } from './errors.ts';
export { clientRules, mustGoTogether } from './options.ts';
