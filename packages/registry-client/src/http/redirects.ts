import { HIDDEN_REDIRECT } from '@serdes-kit/core/http';
import { RegistryError } from '../errors.ts';
import type { Incoming, Outgoing } from './connections.ts';

const MAX_REDIRECTS = 5;

/** Where a redirect leads, or `undefined` for any other answer. Only the same origin is followed, so nothing can leak. */
export function redirected(
  outgoing: Outgoing,
  { status, headers: { location } }: Incoming,
  followed: number,
  call: string,
): Outgoing | undefined {
  if (status === HIDDEN_REDIRECT) {
    const problem = `${call} answered with a redirect, which is not followed, as a browser hides where it leads.`;
    throw new RegistryError('UNEXPECTED_RESPONSE', `${problem} Use the registry's final URL.`);
  }
  if (![301, 302, 303, 307, 308].includes(status) || typeof location !== 'string') return undefined;
  const refuse = (why: string): RegistryError =>
    new RegistryError('UNEXPECTED_RESPONSE', `${call} answered ${status}, a redirect ${why}`, { status });
  const base = outgoing.origin + outgoing.path;
  if (!URL.canParse(location, base)) throw refuse('to no valid URL.');
  const target = new URL(location, base);
  if (target.origin !== outgoing.origin) {
    throw refuse(
      `to another origin (${target.origin}), which is not followed. If the registry is there, use that URL.`,
    );
  }
  if (followed >= MAX_REDIRECTS) throw refuse('that does not end.');
  if (outgoing.method !== 'GET' && status < 307) throw refuse(`that would turn the ${outgoing.method} into a GET.`);
  return { ...outgoing, path: target.pathname + target.search };
}
