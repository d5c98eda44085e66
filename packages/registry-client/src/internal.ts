// For sibling packages; no promise of stability.
export { IN_BACKGROUND, registryOptionsRule } from './options.ts';
