import { setMember } from '@serdes-kit/core';
import { keepIndexesSparse, mayBeNearIndex } from '@serdes-kit/core/codec';
import type { Read } from '../binary/input.ts';
import * as input from '../binary/input.ts';
import { sizeOf } from '../binary/sizes.ts';
import { within } from '../fault.ts';
import type { AvroType } from '../schema/model.ts';
import { type Containers, PLAIN_CONTAINERS } from './containers.ts';
import type { Decoder } from './decoder.ts';
import { BINARY_PRIMITIVES, readNull, skipBytes } from './scalars.ts';

function unionReader(branches: readonly Read[], containers: Containers): Read {
  if (branches.length === 2 && branches[0] === readNull) return containers.optional(branches[1] as Read);
  return (depth) => {
    const index = input.readIndex();
    if (index < 0 || index >= branches.length) throw input.badIndex('union branches', branches.length, index);
    return (branches[index] as Read)(depth);
  };
}

function mapReader(values: AvroType, readValue: Read, isKept: boolean): Read {
  const leastBytes = 1 + sizeOf(values).leastBytes;
  return (depth) => {
    input.checkDepth(depth);
    const map: Record<string, unknown> = {};
    let total = 0;
    let isSparse = false;
    for (let count = input.readMapBlock(leastBytes, 0); count !== 0; count = input.readMapBlock(leastBytes, total)) {
      for (total += count; count > 0; count--) {
        if (!isKept) {
          skipBytes();
          readValue(depth + 1);
          continue;
        }
        const key = input.readKey();
        let value: unknown;
        try {
          value = readValue(depth + 1);
        } catch (error) {
          throw within(error, key);
        }
        if (!isSparse && mayBeNearIndex(key)) {
          isSparse = true;
          keepIndexesSparse(map);
        }
        setMember(map, key, value);
      }
    }
    return map;
  };
}

export function binaryDecoder(containers: Containers): Decoder {
  return {
    primitives: BINARY_PRIMITIVES,
    bytes: (_, read) => read,
    symbol: (symbols) => () => input.readSymbol(symbols),
    record: (_, steps, names) => containers.record(steps, names, input.checkDepth),
    array: (items) => (items.isKept ? containers : PLAIN_CONTAINERS).array(items),
    map: mapReader,
    union: (_, branches) => unionReader(branches, containers),
    wrapper: containers.wrapper,
    countEmptyValues: input.countEmptyValues,
  };
}
