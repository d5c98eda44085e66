import { encodeUtf8, readLatin1 } from '@serdes-kit/core/platform';

/** The value of an `Authorization` header. */
export function basicAuthorization(username: string, password: string): string {
  const bytes = encodeUtf8(`${username}:${password}`);
  return `Basic ${btoa(readLatin1(bytes, 0, bytes.length))}`;
}

/** Decodes the user or the password of a URL. A `%` that starts no escape stands for itself. */
export function percentDecode(text: string): string {
  return new URLSearchParams(`=${text.replace(/[+&]/g, encodeURIComponent)}`).get('') as string;
}
