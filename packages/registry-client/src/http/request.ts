import type { HttpHeaders } from '@serdes-kit/core/http';
import { invalidArgument } from '../errors.ts';

type QueryValue = string | number | boolean | undefined;

export interface Request {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** Below the base path, already escaped. */
  path: string;
  query?: Readonly<Record<string, QueryValue | readonly string[]>>;
  headers?: Readonly<Record<string, string | undefined>>;
  body?: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** Whether sending it twice does no harm. By default, true unless it is a POST. */
  repeatable?: boolean;
  /** Whether the server parses a schema for it, and so may fail for the schema's sake. */
  readsSchema?: boolean;
}

export interface Answer {
  status: number;
  headers: HttpHeaders;
  body: Uint8Array;
}

export function withJson(method: 'POST' | 'PUT', path: string, value: unknown): Request {
  let body: string | undefined;
  try {
    body = JSON.stringify(value);
  } catch (error) {
    throw invalidArgument(`The body cannot be written as JSON: ${(error as Error).message}`);
  }
  if (body?.[0] !== '{') throw invalidArgument('The body must be an object.');
  return { method, path, body, headers: { 'content-type': 'application/json' } };
}

export function queryText(query: Request['query'] = {}): string {
  const pairs = Object.entries(query).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => `${name}=${encodeURIComponent(`${value}`.toWellFormed())}`),
  );
  return pairs.length === 0 ? '' : `?${pairs.join('&')}`;
}
