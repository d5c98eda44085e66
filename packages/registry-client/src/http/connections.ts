import { readBody } from '@serdes-kit/core';
import type { HttpResponse } from '@serdes-kit/core/http';
import type { Answer } from './request.ts';

export type {
  HttpClient as Connections,
  HttpRequest as Outgoing,
  HttpResponse as Incoming,
} from '@serdes-kit/core/http';

/** The whole answer, or `undefined` as soon as it is known to be over `maxBytes`. */
export async function readAnswer(
  { status, headers, body }: HttpResponse,
  maxBytes: number,
): Promise<Answer | undefined> {
  if (Number(headers['content-length']) > maxBytes) return undefined;
  const bytes = await readBody(body, maxBytes);
  return bytes && { status, headers, body: bytes };
}
