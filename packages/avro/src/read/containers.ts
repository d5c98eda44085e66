// Builds the objects and arrays of a message, with no generated code.

import { setMember } from '@serdes-kit/core';
import { checkDepth, isPresent, type Read, readBlock } from '../binary/input.ts';
import { within } from '../fault.ts';

/** One field to read: the writer's in their order, and then the reader's defaults. */
export interface Step {
  readonly name: string;
  readonly read: Read;
  readonly isKept: boolean;
}

export interface Items {
  readonly readItem: Read;
  readonly leastBytes: number;
  readonly emptyValues: number;
  /** How many items may be given room before they are read. */
  readonly maxReserved: number;
  readonly isKept: boolean;
}

/** The readers that gain from generated code. They decide nothing: `Resolution` tells them what to read. */
export interface Containers {
  /** `names` are the object's keys, in order. `enter` runs first, and checks the depth. */
  record(steps: readonly Step[], names: readonly string[], enter: Read): Read;
  array(items: Items): Read;
  /** Reads a union of null and what `read` reads. */
  optional(read: Read): Read;
  /** Reads a union's value as `{ [name]: value }`. */
  wrapper(name: string, read: Read): Read;
}

/** An object that is given more, one by one, becomes a slow dictionary. */
const MAX_GROWN_PROPERTIES = 19;

/** Reads a record into an object that has all its keys, or else into an empty one. */
function fillingReader(steps: readonly Step[], enter: Read, newBlank?: () => Record<string, unknown>): Read {
  return (depth) => {
    enter(depth);
    const object = newBlank === undefined ? {} : newBlank();
    let index = 0;
    try {
      for (; index < steps.length; index++) {
        const { name, read, isKept } = steps[index] as Step;
        const value = read(depth + 1);
        if (isKept) setMember(object, name, value);
      }
    } catch (error) {
      throw within(error, steps[index]?.name);
    }
    return object;
  };
}

export const PLAIN_CONTAINERS: Containers = {
  record(steps, names, enter) {
    const isInOrder = steps.filter(({ isKept }) => isKept).every(({ name }, index) => name === names[index]);
    if (isInOrder && names.length <= MAX_GROWN_PROPERTIES) return fillingReader(steps, enter);
    const blank = Object.fromEntries(names.map((name) => [name, null]));
    return fillingReader(steps, enter, () => ({ ...blank }));
  },

  array({ readItem, leastBytes, emptyValues, maxReserved, isKept }) {
    return (depth) => {
      checkDepth(depth);
      let count = readBlock(leastBytes, emptyValues);
      const array: unknown[] = count === 0 || !isKept ? [] : new Array(Math.min(count, maxReserved));
      for (let index = 0; count !== 0; count = readBlock(leastBytes, emptyValues)) {
        try {
          for (count += index; index < count; index++) {
            const item = readItem(depth + 1);
            if (isKept) array[index] = item;
          }
        } catch (error) {
          throw within(error, index);
        }
      }
      return array;
    };
  },

  optional: (read) => (depth) => (isPresent() ? read(depth) : null),

  wrapper(name, read) {
    return (depth) => {
      try {
        return { [name]: read(depth) };
      } catch (error) {
        throw within(error, name);
      }
    };
  },
};
