import { createHash } from 'node:crypto';
import { invalidOption } from '@serdes-kit/core';

/** `sr-readonly` reads, `sr-developer` also writes schemas, and `sr-admin` also sets global rules. */
export type LocalRegistryRole = 'sr-readonly' | 'sr-developer' | 'sr-admin';

export interface LocalRegistryUser {
  username: string;
  password: string;
  role: LocalRegistryRole;
}

/** Each role may do what those before it may. */
export const ROLES: readonly LocalRegistryRole[] = ['sr-readonly', 'sr-developer', 'sr-admin'];

export interface Caller {
  readonly username: string;
  readonly role: LocalRegistryRole | undefined;
}

const ANONYMOUS: Caller = { username: '', role: undefined };

/** The caller that an `Authorization` header names, or `undefined` when its credentials are wrong. */
export type Authenticate = (header: string | undefined) => Caller | undefined;

/** Without users there is no sign-in, and everyone is an admin. */
export const noAuthentication: Authenticate = () => ({ username: '', role: 'sr-admin' });

function digest(credentials: string | Uint8Array): string {
  return createHash('sha256').update(credentials).digest('base64');
}

export function basicAuthentication(users: readonly LocalRegistryUser[]): Authenticate {
  const callers = new Map<string, Caller>();
  users.forEach(({ username, password, role }, index) => {
    const option = `Option "users[${index}].username"`;
    if (username.includes(':')) throw invalidOption(`${option} has a colon, which Basic authentication cannot carry.`);
    if (users.findIndex((user) => user.username === username) < index) {
      throw invalidOption(`${option} repeats an earlier user's name.`);
    }
    callers.set(digest(`${username}:${password}`), { username, role });
  });
  return (header) => {
    const encoded = /^basic +(.*)$/i.exec(header ?? '')?.[1];
    return encoded === undefined ? ANONYMOUS : callers.get(digest(Buffer.from(encoded, 'base64')));
  };
}
