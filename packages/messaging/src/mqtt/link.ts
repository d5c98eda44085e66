import { type Stream, writeAcknowledgements } from './mqtt-internals.ts';

/** A write costs more than handling a message does, so acknowledgements go in batches of up to this many. */
const BATCH = 16;

/** One network connection of a client. On any other, the ids of its packets mean other messages. */
export class Link {
  /** Once it has dropped, only the next connection tells whether the broker has kept the session. */
  state: 'open' | 'dropped' | 'resumed' | 'forgotten' = 'open';
  /** Counts of the messages that have come on it, but for those that the application's own listeners got. */
  readonly counts = { atQos0: 0, atQos1: 0, acknowledged: 0 };
  readonly #stream: Stream;
  #unsent: number[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(stream: Stream) {
    this.#stream = stream;
  }

  acknowledge(packetId: number): void {
    if (this.state !== 'open') return;
    this.counts.acknowledged++;
    if (this.#unsent.push(packetId) >= BATCH) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), 0);
  }

  flush(): void {
    if (this.#unsent.length === 0) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    writeAcknowledgements(this.#stream, this.#unsent);
    this.#unsent = [];
  }
}
