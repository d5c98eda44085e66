import { isBytes } from '@serdes-kit/core';
import type { Attempt } from './attempt.ts';
import type { Request } from './request.ts';

type Body = Request['body'];

/** A request's body across tries. A stream can be sent only once, and its own failure is not the registry's. */
export class Upload {
  readonly #body: Body;
  /** True once part of a stream is gone. */
  spent = false;

  constructor(body: Body) {
    this.#body = body;
  }

  bodyFor(attempt: Attempt): Body {
    const body = this.#body;
    return typeof body === 'object' && !isBytes(body) ? this.#stream(body, attempt) : body;
  }

  async *#stream(source: AsyncIterable<Uint8Array>, attempt: Attempt): AsyncGenerator<Uint8Array> {
    this.spent = true;
    try {
      for await (const chunk of source) {
        attempt.startClock();
        yield chunk;
      }
    } catch (error) {
      attempt.end(error);
      throw error;
    }
  }
}
