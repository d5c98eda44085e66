import { basicAuthorization, isTokenText, percentDecode } from '@serdes-kit/core/http';
import { RegistryError } from '../errors.ts';
import type { TokenAuth } from '../options.ts';
import type { Secrets } from './secrets.ts';

export interface Credentials {
  /** The value of the `Authorization` header. */
  header(): string | undefined | Promise<string>;
  /** Told of a header that got a 401, if a fresh one can be had. */
  refused?(header: string | undefined): void;
}

export function basicHeader(username: string, password: string, secrets: Secrets): string {
  const header = basicAuthorization(username, password);
  secrets.add(password, header.slice('Basic '.length));
  return header;
}

/** The Basic header for the `user:password` in a URL, if it has them. */
export function headerFromUrl({ username, password }: URL, secrets: Secrets): string | undefined {
  if (username === '' && password === '') return undefined;
  secrets.add(password);
  return basicHeader(percentDecode(username), percentDecode(password), secrets);
}

export function bearerHeader(token: string, secrets: Secrets): string {
  secrets.addToken(token.trim());
  return `Bearer ${token.trim()}`;
}

export function tokenCredentials({ token }: TokenAuth, secrets: Secrets): Credentials {
  if (typeof token === 'string') return { header: () => bearerHeader(token, secrets) };
  return {
    async header() {
      let text: unknown;
      try {
        text = await token();
      } catch (error) {
        const cause = secrets.safeCopy(error);
        throw new RegistryError('UNAUTHORIZED', `The "auth.token" function failed: ${cause.message}`, { cause });
      }
      if (isTokenText(text)) return bearerHeader(text, secrets);
      throw new RegistryError('UNAUTHORIZED', 'The "auth.token" function must return the bare token as a string.');
    },
    // Nothing is cached here: asking again is all that renewal takes.
    refused() {},
  };
}
