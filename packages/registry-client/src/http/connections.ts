import { messageOf, readBody } from '@serdes-kit/core';
import { createHttpClient, type HttpClient, type HttpResponse, type HttpRoute } from '@serdes-kit/core/http';
import { RegistryError } from '../errors.ts';
import type { Answer } from './request.ts';

export type {
  HttpClient as Connections,
  HttpRequest as Outgoing,
  HttpResponse as Incoming,
} from '@serdes-kit/core/http';

/** The way out of one client. A call's timer keeps the process alive, and its socket must not. */
export function openConnections(route: HttpRoute, connections: number, connectTimeoutMs: number): HttpClient {
  try {
    return createHttpClient(route, { connections, connectTimeoutMs, unref: true });
  } catch (error) {
    throw new RegistryError('INVALID_OPTION', messageOf(error));
  }
}

/** The whole answer, or `undefined` as soon as it is known to be over `maxBytes`. */
export async function readAnswer(
  { status, headers, body }: HttpResponse,
  maxBytes: number,
): Promise<Answer | undefined> {
  if (Number(headers['content-length']) > maxBytes) return undefined;
  const bytes = await readBody(body, maxBytes);
  return bytes && { status, headers, body: bytes };
}
