// A schema's writer and reader, with no registry in play. Each tries its fast path, which only ever says "valid". In any
// doubt the general path parses the bytes and validates the value, and it alone words the errors.
import { decodeUtf8, jsonDecoder, jsonEncoder, parseJson, resolveLimits, type StoredSchema } from '@serdes-kit/core';
import { canGenerateCode, MISSED } from '@serdes-kit/core/codec';
import { Planner } from './fast/plan.ts';
import { fastReader } from './fast/reader.ts';
import { FastWriter } from './fast/writer.ts';
import { Guard } from './guard.ts';
import type { ValidationOptions } from './options.ts';

export function compileWriter(
  stored: StoredSchema,
  options: ValidationOptions,
  prefix?: Uint8Array,
): (value: unknown, destination?: string) => Uint8Array {
  const limits = resolveLimits(options.limits);
  const encode = jsonEncoder(limits.maxDepth, limits.maxPayloadBytes, prefix);
  if (options.validate === false) return encode;
  const guard = new Guard(stored, options, 'serialize');
  const fast = new FastWriter(new Planner(guard.root, guard.engine).root, limits, prefix);
  return (value, destination) => {
    const written = fast.write(value);
    if (written !== undefined && fast.isValid) return written;
    const bytes = written ?? encode(value);
    const body = bytes.subarray(prefix?.length);
    const faults = guard.findFaults(parseJson(decodeUtf8(body), limits.maxDepth));
    if (faults !== undefined) guard.refuse(faults, value, body, destination);
    return bytes;
  };
}

export function compileReader(
  stored: StoredSchema,
  options: ValidationOptions,
): (payload: Uint8Array, destination?: string, start?: number) => unknown {
  const { maxDepth } = resolveLimits(options.limits);
  const guard = options.validate === false ? undefined : new Guard(stored, options, 'deserialize');
  const decode = jsonDecoder(maxDepth);
  const readGenerally = (payload: Uint8Array, destination?: string, start = 0): unknown => {
    const value = decode(payload, start);
    const faults = guard?.findFaults(value);
    if (faults !== undefined) guard?.refuse(faults, value, payload.subarray(start), destination);
    return value;
  };
  if (guard === undefined || !canGenerateCode()) return readGenerally;
  const readFast = fastReader(new Planner(guard.root, guard.engine).root, maxDepth);
  return (payload, destination, start) => {
    const value = readFast(payload, start);
    return value === MISSED ? readGenerally(payload, destination, start) : value;
  };
}
