import type { IncomingMessage } from 'node:http';
import { type OptionRule, optionRule } from '@serdes-kit/core';
import { NO_CONTENT, type Reply } from './reply.ts';

const ANY_ORIGIN = '*';

/** The origin as a browser sends it. `undefined` for a text that is more, or less, than an origin. */
function originOf(text: unknown): string | undefined {
  if (text === ANY_ORIGIN) return text;
  if (typeof text !== 'string' || !/^[a-z][\w+.-]*:\/\/[^/?#@*]+\/?$/i.test(text) || !URL.canParse(text)) {
    return undefined;
  }
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}

export const mustBeOrigin: OptionRule = optionRule(
  'an origin with no path, such as "http://localhost:5173", or "*"',
  (value) => originOf(value) !== undefined,
);

/** Answers a browser's preflight, and marks other replies as readable by the pages of these origins. */
export function allowOrigins(origins: readonly string[]): (request: IncomingMessage, reply: () => Reply) => Reply {
  const allowed = new Set(origins.map(originOf));
  return ({ method, headers }, reply) => {
    const { origin } = headers;
    if (origin === undefined) return reply();
    const isPreflight = method === 'OPTIONS' && 'access-control-request-method' in headers;
    if (!allowed.has(origin) && !allowed.has(ANY_ORIGIN)) return isPreflight ? { status: 403 } : reply();
    const answer = isPreflight ? NO_CONTENT : reply();
    const grants: Reply['headers'] = isPreflight
      ? {
          'access-control-allow-methods': 'GET, POST, PUT, DELETE',
          'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
        }
      : { 'access-control-expose-headers': '*' };
    return {
      ...answer,
      headers: { ...answer.headers, ...grants, 'access-control-allow-origin': origin, vary: 'origin' },
    };
  };
}
