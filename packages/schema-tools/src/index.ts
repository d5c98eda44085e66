export type { CompatibilityMode } from '@serdes-kit/core';
export {
  type CompatibilityOptions,
  checkCompatibility,
  type GenerateTypesOptions,
  type GivenSchema,
  generateTypes,
} from './api.ts';
export type { CompatibilityBreak, CompatibilityReport, CompatibilityWarning } from './check.ts';
