import { keepContext } from '../async-context.ts';
import { Queue } from '../queue.ts';

/** A call's place among the others. Only `Turns` changes it. */
export interface Ticket {
  readonly destination: string;
  stage: 'preparing' | 'ready' | 'in line' | 'started' | 'over';
  /** Whether an earlier call to this destination has yet to get in line. */
  isBehind: boolean;
  /** The next call to this destination. */
  next: Ticket | undefined;
  start: (() => void) | undefined;
}

/**
 * Decides when each message may leave: no more than a set number at once, and in the order of the calls for each
 * destination. A call that finds its schema cached must not overtake an earlier one that is still looking it up.
 */
export class Turns {
  /** For each destination, the latest call that is not yet in line. */
  readonly #latest = new Map<string, Ticket>();
  readonly #line = new Queue<Ticket>();
  #free: number;
  /** Those that have been let go, and have yet to start. */
  #starting = 0;

  constructor(limit: number) {
    this.#free = limit;
  }

  take(destination: string): Ticket {
    const previous = this.#latest.get(destination);
    const isBehind = previous !== undefined;
    const ticket: Ticket = { destination, stage: 'preparing', isBehind, next: undefined, start: undefined };
    if (previous !== undefined) previous.next = ticket;
    this.#latest.set(destination, ticket);
    return ticket;
  }

  /** The message is prepared. `start` is called when its turn has come, in the async context of this call. */
  ready(ticket: Ticket, start: () => void): void {
    const mayStartNow = !ticket.isBehind && this.#line.length === 0 && this.#starting === 0 && this.#free > 0;
    if (mayStartNow) {
      this.#free--;
      ticket.stage = 'started';
    } else {
      const resume = keepContext();
      ticket.stage = 'ready';
      ticket.start = () => {
        this.#starting++;
        resume(() => {
          this.#starting--;
          start();
        });
      };
    }
    this.#moveUp(ticket);
    this.#admit();
    if (mayStartNow) start();
  }

  /** The call has ended, at whatever stage. */
  giveBack(ticket: Ticket): void {
    const { stage } = ticket;
    ticket.stage = 'over';
    ticket.start = undefined;
    if (stage === 'started') this.#free++;
    else if (stage === 'preparing') this.#moveUp(ticket);
    this.#admit();
  }

  /** Puts the ticket in line if it may go there, and then those that were waiting for it. */
  #moveUp(first: Ticket): void {
    for (let ticket = first; !ticket.isBehind && ticket.stage !== 'preparing'; ) {
      if (ticket.stage === 'ready') {
        ticket.stage = 'in line';
        this.#line.push(ticket);
      }
      const { next } = ticket;
      if (next === undefined) return void this.#latest.delete(ticket.destination);
      ticket.next = undefined;
      next.isBehind = false;
      ticket = next;
    }
  }

  #admit(): void {
    for (let ticket = this.#line.first; ticket !== undefined; ticket = this.#line.first) {
      if (ticket.stage !== 'over') {
        if (this.#free === 0) return;
        this.#free--;
        ticket.stage = 'started';
        ticket.start?.();
      }
      this.#line.shift();
    }
  }
}
