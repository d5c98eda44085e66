import { abortable, ignore, type Pending, type Received, withDeadline } from '@serdes-kit/core';
import { callUntil } from '../call.ts';
import { MessagingError } from '../errors.ts';
import { DEFAULT_TIMEOUT_MS, type Delivery, type Driver, type Inbox, type Outgoing, type Sink } from '../transport.ts';

type OpenInbox = (sink: Sink, signal: AbortSignal) => Promise<Inbox>;

/** Matches replies to requests, over an inbox that is opened when first needed and again after it is lost. */
export class Correlator {
  readonly #driver: Driver;
  readonly #openInbox: OpenInbox;
  readonly #awaited = new Map<string | undefined, Pending<Delivery>>();
  readonly #closing = new AbortController();
  #inbox: Promise<Inbox> | undefined;

  constructor(driver: Driver, openInbox: OpenInbox) {
    this.#driver = driver;
    this.#openInbox = openInbox;
  }

  async exchange(request: Outgoing, signal: AbortSignal): Promise<Received> {
    try {
      const reply = await abortable<Delivery>(signal, (pending) => {
        this.#awaited.set(request.correlationId, pending);
        this.#inbox ??= this.#open();
        this.#inbox
          .then(({ address }) => callUntil(signal, (call) => this.#driver.send({ ...request, replyTo: address }, call)))
          .catch(pending.reject);
      });
      return reply.read();
    } finally {
      this.#awaited.delete(request.correlationId);
    }
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#inbox?.then((inbox) => inbox.close(), ignore);
  }

  #open(): Promise<Inbox> {
    const fail = (error: unknown): void => {
      if (this.#inbox !== opening) return;
      this.#inbox = undefined;
      for (const pending of this.#awaited.values()) pending.reject(error);
      void opening.then((inbox) => inbox.close(), ignore);
    };
    const sink: Sink = {
      deliver: (delivery) => {
        // A late or repeated reply finds nobody waiting.
        this.#awaited.get(delivery.correlationId)?.resolve(delivery);
        delivery.settle({ outcome: 'accept' });
      },
      // If it was still opening, that failure is the one to tell.
      lost: (error) => void opening.then(() => fail(error), ignore),
      interrupted: ignore,
      dropped: ignore,
      warn: ignore,
    };
    const deadline = {
      timeoutMs: DEFAULT_TIMEOUT_MS,
      timeoutError: () => new MessagingError('TIMEOUT', 'The broker did not open an address for replies in time.'),
      signal: this.#closing.signal,
    };
    const opening = withDeadline(deadline, (signal) => this.#openInbox(sink, signal));
    opening.catch(fail);
    return opening;
  }
}
