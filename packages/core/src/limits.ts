import { SerializationError } from './errors.ts';
import { mustBeIntegerFrom, type OptionRules } from './options/rules.ts';

export interface Limits {
  /**
   * The largest payload that is written or read.
   * @default 67_108_864 (64 MiB), the size of the largest message that a broker carries.
   */
  maxPayloadBytes?: number | undefined;
  /**
   * How deep records, objects, arrays and maps may nest.
   * @default 1000, far above real data and well within the call stack.
   */
  maxDepth?: number | undefined;
}

export interface ResolvedLimits {
  readonly maxPayloadBytes: number;
  readonly maxDepth: number;
}

export const limitRules: OptionRules<Limits> = {
  maxPayloadBytes: mustBeIntegerFrom(1),
  maxDepth: mustBeIntegerFrom(1),
};

export function resolveLimits(limits: Limits = {}): ResolvedLimits {
  return { maxPayloadBytes: limits.maxPayloadBytes ?? 64 * 1024 * 1024, maxDepth: limits.maxDepth ?? 1000 };
}

export function payloadTooLarge(bytes: number, maxPayloadBytes: number): SerializationError {
  return new SerializationError(
    'LIMIT_EXCEEDED',
    `The payload has ${bytes} bytes, more than limits.maxPayloadBytes (${maxPayloadBytes}).`,
  );
}
