import { GUIDS, inSpace, spaceOf } from '@serdes-kit/core';

/** Such as `:.sales:` for `:.sales:orders-value`. Empty for a subject in the context of the URL. */
export function contextOf(subject: string): string {
  return /^:\.[^:]*:/.exec(subject)?.[0] ?? '';
}

/** Each context has ids of its own, so each that a subject names gets a space. */
export class Contexts {
  readonly #named: string[] = [];

  idIn(subject: string, id: number): bigint {
    const context = contextOf(subject);
    if (context === '') return BigInt(id);
    if (!this.#named.includes(context)) this.#named.push(context);
    return inSpace(GUIDS + 1 + this.#named.indexOf(context), BigInt(id));
  }

  of(id: bigint): string {
    return this.#named[spaceOf(id) - GUIDS - 1] ?? '';
  }
}
