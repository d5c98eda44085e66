export type { LocalRegistryRole, LocalRegistryUser } from './http/auth.ts';
export { type LocalRegistry, type LocalRegistryOptions, startLocalRegistry } from './start.ts';
