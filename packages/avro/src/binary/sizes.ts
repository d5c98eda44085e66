import type { AvroType, RecordType } from '../schema/model.ts';

interface Size {
  readonly leastBytes: number;
  /** How many values the type makes out of no bytes at all; 0 when it takes some. */
  readonly emptyValues: number;
}

const ONE_BYTE: Size = { leastBytes: 1, emptyValues: 0 };
const NO_BYTES: Size = { leastBytes: 0, emptyValues: 1 };
const LARGEST = 2 ** 40;
const recordSizes = new WeakMap<RecordType, Size>();

function recordSize(record: RecordType): Size {
  const known = recordSizes.get(record);
  if (known !== undefined) return known;
  // A record that always contains itself has no value at all, so any size will do for it.
  recordSizes.set(record, ONE_BYTE);
  const fields = record.fields.map((field) => sizeOf(field.type));
  const total = (part: keyof Size): number =>
    Math.min(
      fields.reduce((sum, field) => sum + field[part], 0),
      LARGEST,
    );
  const leastBytes = total('leastBytes');
  const size = { leastBytes, emptyValues: leastBytes > 0 ? 0 : 1 + total('emptyValues') };
  recordSizes.set(record, size);
  return size;
}

/** What lets a reader refuse an item count before it allocates anything. */
export function sizeOf(type: AvroType): Size {
  switch (type.kind) {
    case 'null':
      return NO_BYTES;
    case 'float':
      return { leastBytes: 4, emptyValues: 0 };
    case 'double':
      return { leastBytes: 8, emptyValues: 0 };
    case 'fixed':
      return type.size === 0 ? NO_BYTES : { leastBytes: type.size, emptyValues: 0 };
    case 'record':
      return recordSize(type);
    default:
      return ONE_BYTE;
  }
}
