import { offsetOf, positionOf, type Write, writeRaw } from '@serdes-kit/core/codec';
import { decode, type Read } from '../binary/input.ts';
import { encode } from '../binary/message.ts';
import { writeIndex } from '../binary/output.ts';
import { Fault, isMisfit, overLimit, unexpected, within } from '../fault.ts';
import { resolveAvroLimits } from '../limits.ts';
import { scalarReader } from '../read/scalars.ts';
import { type AvroType, type Field, typeLabel, type UnionType } from '../schema/model.ts';
import { scalarWriter } from '../write/scalars.ts';
import { JsonTranscoder } from './from-json.ts';

/** Defaults may hold defaults, so a short schema could ask for endless work. */
const MAX_DEFAULT_STEPS = 100_000;

/** A default is Avro JSON, but may leave out fields that have defaults, and does not name a union's branch. */
class DefaultTranscoder extends JsonTranscoder {
  #steps = 0;

  /** A logical type's default is spelt as its underlying type, and must be a value that could also be given. */
  override write(type: AvroType, position: number, json: unknown): number {
    if (!('logical' in type) || type.logical === undefined) return super.write(type, position, json);
    const limits = resolveAvroLimits();
    const bytes = encode((at) => super.write(type, at, json), json, limits);
    try {
      encode(scalarWriter(type), decode(scalarReader(type, type, false) as Read, bytes, limits), limits);
    } catch (error) {
      const note = type.kind === 'bytes' || type.kind === 'fixed' ? " (the default's characters are its bytes)" : '';
      // No misfit: in a union, the default is still this branch's.
      throw new Fault('INVALID_SCHEMA', within(error, undefined).problem + note);
    }
    return writeRaw(position, bytes);
  }

  protected override missing(field: Field): unknown {
    this.#step();
    return field.default;
  }

  protected override union(union: UnionType, position: number, json: unknown): number {
    const offset = offsetOf(position);
    for (const [index, branch] of union.branches.entries()) {
      this.#step();
      try {
        return this.write(branch, writeIndex(positionOf(offset), index), json);
      } catch (error) {
        if (!isMisfit(error)) throw error;
      }
    }
    throw unexpected(`one of ${typeLabel(union)}`, json);
  }

  #step(): void {
    if (++this.#steps > MAX_DEFAULT_STEPS) throw overLimit('it expands to too many values');
  }
}

function encodeDefault({ type, default: json }: Field): Uint8Array | Fault {
  try {
    const write: Write = (position) => new DefaultTranscoder().write(type, position, json);
    return new Uint8Array(encode(write, json, resolveAvroLimits()));
  } catch (error) {
    return new Fault('INVALID_SCHEMA', `the field's default cannot be used: ${within(error, undefined).problem}`);
  }
}

/** Gives a field's default as Avro binary. It is worked out when first needed, so an unusable one harms nothing else. */
export function defaultBytes(field: Field): () => Uint8Array {
  let outcome: Uint8Array | Fault | undefined;
  return () => {
    outcome ??= encodeDefault(field);
    if (outcome instanceof Fault) throw outcome;
    return outcome;
  };
}
