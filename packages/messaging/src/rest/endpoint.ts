import { JsonSchemaValidationError, type Serialized } from '@serdes-kit/core';
import { keepContext } from '../async-context.ts';
import { splitDestination } from '../destination.ts';
import { codeOf, reasonOf } from '../errors.ts';
import { PARTITION_KEY_HEADER, payloadOf } from '../headers.ts';
import type { Delivery, Settlement, Subscription } from '../transport.ts';
import { BINARY_TYPE, bodyTooLarge, CORRELATION_ID, MESSAGE_ID, REPLY_TO } from './body.ts';
import { decodeText, fromRestHeaders, fromRestPath, toRestHeaders } from './convert.ts';

/** A request, whichever server took it. */
export interface Post {
  readonly raw: unknown;
  readonly method: string | undefined;
  readonly headers: readonly (readonly [string, string])[];
  /** Undefined when the body is longer. */
  readBody(maxBytes: number): Promise<Uint8Array | string | undefined>;
  isGone(): boolean;
}

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array | string;
}

export interface EndpointSettings {
  prefetch: number;
  maxBodyBytes: number;
  topicHeader: string | undefined;
  deliver(delivery: Delivery): void;
  report(error: unknown): void;
}

function failure(status: number, content: object, headers: Record<string, string> = {}): Answer {
  return { status, headers: { 'content-type': 'application/json', ...headers }, body: JSON.stringify(content) };
}

const NOT_ALLOWED = failure(405, { code: 'METHOD_NOT_ALLOWED', message: 'Use POST.' }, { allow: 'POST, PUT' });
const FAILED = failure(500, { code: 'HANDLER_FAILED', message: 'The message could not be handled.' });
export const LATER: Answer = failure(503, { code: 'UNAVAILABLE', message: 'Try again later.' }, { 'retry-after': '1' });
const ACCEPTED: Answer = { status: 200, headers: {}, body: '' };

function answerTo(settlement: Settlement, accepted: Answer): Answer {
  if (settlement.outcome !== 'reject') return settlement.outcome === 'accept' ? accepted : LATER;
  const { error, fault } = settlement;
  if (fault === 'application') return FAILED;
  const content = { code: codeOf(error), message: reasonOf(error) };
  if (error instanceof JsonSchemaValidationError) return failure(422, { ...content, errors: error.errors });
  return failure(content.code === 'VALIDATION_FAILED' ? 422 : 400, content);
}

function headerOf(post: Post, name: string): string | undefined {
  return post.headers.find(([candidate]) => candidate.toLowerCase() === name)?.[1];
}

function replyAnswer(reply: Serialized, correlationId: string | undefined): Answer {
  const headers = toRestHeaders(reply.headers);
  headers['content-type'] = BINARY_TYPE;
  if (correlationId !== undefined) headers[CORRELATION_ID] = correlationId;
  return { status: 200, headers, body: payloadOf(reply) };
}

/** Turns the posts of a REST delivery point into deliveries, and their settlements into answers. */
export class Endpoint implements Subscription {
  readonly durable = true;
  readonly #settings: EndpointSettings;
  readonly #unanswered = new Set<(answer: Answer) => void>();
  #flowing = true;

  constructor(settings: EndpointSettings) {
    this.#settings = settings;
  }

  /** Never rejects. */
  answer(post: Post): Promise<Answer> {
    if (post.method !== 'POST' && post.method !== 'PUT') return Promise.resolve(NOT_ALLOWED);
    if (!this.#flowing || this.#unanswered.size >= this.#settings.prefetch) return Promise.resolve(LATER);
    return new Promise((resolve) => {
      const answer = (given: Answer): void => {
        this.#unanswered.delete(answer);
        resolve(given);
      };
      this.#unanswered.add(answer);
      this.#receive(post, answer).catch((error) => {
        if (!post.isGone()) this.#settings.report(error);
        // The message was not even read, so nothing speaks against it.
        answer(LATER);
      });
    });
  }

  setFlowing(flowing: boolean): void {
    this.#flowing = flowing;
  }

  async close(): Promise<void> {
    for (const answer of this.#unanswered) answer(LATER);
  }

  async #receive(post: Post, answer: (given: Answer) => void): Promise<void> {
    const { maxBodyBytes, topicHeader } = this.#settings;
    const payload = await post.readBody(maxBodyBytes);
    const topic = topicHeader && headerOf(post, topicHeader);
    const correlationId = headerOf(post, CORRELATION_ID);
    const [messageId, replyTo] = [headerOf(post, MESSAGE_ID), headerOf(post, REPLY_TO)];
    const headers = fromRestHeaders(post.headers);
    // Some servers give the names in lower case.
    const partitionKey = headers[PARTITION_KEY_HEADER] ?? headers[PARTITION_KEY_HEADER.toLowerCase()];
    let accepted = ACCEPTED;
    this.#settings.deliver({
      raw: post.raw,
      correlationId: correlationId && decodeText(correlationId),
      messageId: messageId && decodeText(messageId),
      partitionKey: typeof partitionKey === 'string' ? partitionKey : undefined,
      replyTo: replyTo ? fromRestPath(replyTo) : undefined,
      contentType: headerOf(post, 'content-type'),
      // A post that waits its turn is still to be handled with its own request's tenant or trace.
      enter: keepContext(),
      read() {
        if (payload === undefined) throw bodyTooLarge(maxBodyBytes);
        const destination = splitDestination(decodeText(topic ?? '')).name;
        return { payload, headers, destination };
      },
      reply(reply, call) {
        accepted = replyAnswer(reply, correlationId);
        call.resolve();
      },
      isGone() {
        // Nobody reads this answer, but it frees the post's place.
        if (post.isGone()) answer(LATER);
        return post.isGone();
      },
      settle: (settlement) => answer(answerTo(settlement, accepted)),
    });
  }
}
