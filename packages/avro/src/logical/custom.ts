import { messageOf } from '@serdes-kit/core';
import { Fault } from '../fault.ts';
import { LOGICAL_NAMES } from '../schema/logical-types.ts';
import { type AvroType, logicalOf } from '../schema/model.ts';

/** Turns a logical type's values into the application's own, and back. `attributes` is the type as the schema has it. */
export interface LogicalTypeConverter {
  /** Gets the value that would be read without it. A serializer does not need it. */
  // biome-ignore lint/suspicious/noExplicitAny: the application knows its types' values; we cannot.
  fromAvro?: ((value: any, attributes: Readonly<Record<string, any>>) => unknown) | undefined;
  /** Gives a value that could be written without it. A deserializer does not need it. */
  // biome-ignore lint/suspicious/noExplicitAny: as above.
  toAvro?: ((value: any, attributes: Readonly<Record<string, any>>) => unknown) | undefined;
}

/** By the `logicalType` in the schema. */
export type LogicalTypes = Readonly<Record<string, LogicalTypeConverter>>;

export type Convert = (value: unknown) => unknown;
export type Converters = (type: AvroType) => Convert | undefined;

/** Finds the application's function for a type, in one direction. */
export function converters(logicalTypes: LogicalTypes | undefined, direction: keyof LogicalTypeConverter): Converters {
  const byName = new Map<unknown, LogicalTypeConverter>(Object.entries(logicalTypes ?? {}));
  return (type) => {
    if (type.kind === 'union') return undefined;
    const name = type.source.logicalType;
    const converter = byName.get(name);
    const convert = converter?.[direction];
    // An invalid `decimal` is plain bytes, which is not what the application's function expects.
    if (convert === undefined || (LOGICAL_NAMES.includes(name as string) && logicalOf(type) === undefined))
      return undefined;
    const attributes = Object.freeze({ ...type.source });
    return (value) => {
      try {
        return convert.call(converter, value, attributes);
      } catch (error) {
        throw new Fault('INVALID_VALUE', `${direction} of the logical type ${name} threw: ${messageOf(error)}`, error);
      }
    };
  };
}
