// A schema's writer and reader in either encoding, with no registry in play.

import { decodeUtf8, factsOf, parseJson, SerializationError, withFacts } from '@serdes-kit/core';
import { canGenerateCode, type Write, withPrefix } from '@serdes-kit/core/codec';
import { withLength, writeWithoutLength } from './binary/bare-bytes.ts';
import { decode } from './binary/input.ts';
import { encode } from './binary/message.ts';
import { sizeOf } from './binary/sizes.ts';
import { toError } from './fault.ts';
import { jsonToBinary } from './json/from-json.ts';
import { jsonScanner } from './json/scan-json.ts';
import { jsonFormatter } from './json/to-json.ts';
import { type AvroLimits, type CodecLimits, resolveAvroLimits } from './limits.ts';
import { converters, type LogicalTypes } from './logical/custom.ts';
import { PLAIN_CONTAINERS } from './read/containers.ts';
import { GENERATED_CONTAINERS } from './read/generated-containers.ts';
import { Resolution } from './read/resolution.ts';
import { type RecordTypes, recordBuilders, recordPrototypes } from './record-types.ts';
import type { AvroType } from './schema/model.ts';
import { WriterCompiler } from './write/compiler.ts';
import { WriterGenerator } from './write/generator.ts';

export type AvroEncoding = 'binary' | 'json';

interface CodecOptions {
  readonly types?: RecordTypes | undefined;
  readonly logicalTypes?: LogicalTypes | undefined;
  readonly limits?: AvroLimits | undefined;
  /** By default, wherever the runtime allows it. */
  readonly generatesCode?: boolean;
  /** Whether the binary form of a schema that is nothing but `bytes` lacks the length. */
  readonly hasBareBytes?: boolean | undefined;
}

export interface WriterOptions extends CodecOptions {
  readonly encoding?: AvroEncoding | undefined;
  readonly unknownFields?: 'ignore' | 'error' | undefined;
  /** Written before each value, and counted as part of the payload. */
  readonly prefix?: Uint8Array | undefined;
}

export interface ReaderOptions extends CodecOptions {
  /** By default the writer's own. */
  readonly readerType?: AvroType | undefined;
  readonly longs?: 'auto' | 'bigint' | undefined;
}

/** The binary form of a JSON payload is not what `maxPayloadBytes` bounds: a two-byte number may take eight. */
function forTranscoding(limits: CodecLimits): CodecLimits {
  return { ...limits, maxPayloadBytes: Math.min(8 * limits.maxPayloadBytes + 8, Number.MAX_SAFE_INTEGER) };
}

/** Takes a value's binary form, and writes it as JSON. */
function asJson(type: AvroType, limits: CodecLimits): Write {
  const format = jsonFormatter(type);
  return (position, binary) => decode(() => format(position), binary as Uint8Array, limits);
}

export function compileWriter(type: AvroType, options: WriterOptions = {}): (value: unknown) => Uint8Array {
  const limits = resolveAvroLimits(options.limits);
  const Compiler = (options.generatesCode ?? canGenerateCode()) ? WriterGenerator : WriterCompiler;
  const write = new Compiler({
    refuseUnknownFields: options.unknownFields === 'error',
    converterFor: converters(options.logicalTypes, 'toAvro'),
    prototypeOf: recordPrototypes(options.types),
  }).writerOf(type);
  const unsized = options.hasBareBytes && type.kind === 'bytes' ? writeWithoutLength : undefined;
  const rewrite = options.encoding === 'json' ? asJson(type, limits) : unsized;
  const transcoding = forTranscoding(limits);
  const writeFramed = withPrefix(options.prefix, rewrite ?? write);
  return (value) => {
    try {
      return encode(writeFramed, rewrite === undefined ? value : encode(write, value, transcoding), limits);
    } catch (error) {
      throw toError(error, 'write');
    }
  };
}

function parsePayload(payload: Uint8Array, maxDepth: number): unknown {
  try {
    // Each level may lie inside a union's wrapper.
    return parseJson(decodeUtf8(payload), 2 * maxDepth + 1);
  } catch (error) {
    const facts = factsOf(error);
    if (facts.limit !== 'maxDepth') throw error;
    const problem = `The JSON nests deeper than limits.maxDepth (${maxDepth}) allows.`;
    throw withFacts(new SerializationError('LIMIT_EXCEEDED', problem), facts);
  }
}

export function compileReader(
  writerType: AvroType,
  options: ReaderOptions = {},
): (payload: Uint8Array, encoding?: AvroEncoding, start?: number) => unknown {
  const limits = resolveAvroLimits(options.limits);
  const transcoding = forTranscoding(limits);
  const read = new Resolution({
    containers: (options.generatesCode ?? canGenerateCode()) ? GENERATED_CONTAINERS : PLAIN_CONTAINERS,
    converterFor: converters(options.logicalTypes, 'fromAvro'),
    longsAsBigInt: options.longs === 'bigint',
    builderFor: recordBuilders(options.types),
  }).readerOf(writerType, options.readerType ?? writerType);
  // In JSON too, a null or an empty record may come as no bytes.
  const mayBeEmpty = sizeOf(writerType).leastBytes === 0;
  const readBinary = (payload: Uint8Array, start: number): unknown => {
    try {
      return decode(read, payload, limits, start);
    } catch (error) {
      throw toError(error, 'read');
    }
  };
  let scanJson: ReturnType<typeof jsonScanner> | undefined;
  const readJson = (payload: Uint8Array): unknown => {
    scanJson ??= jsonScanner(writerType, transcoding);
    const binary = scanJson(payload);
    try {
      if (binary !== undefined) return decode(read, binary, limits);
    } catch {
      // Only the general path words an error: to it, a map's repeated key is one entry.
    }
    const json = parsePayload(payload, limits.maxDepth);
    try {
      return decode(read, jsonToBinary(writerType, json, transcoding), limits);
    } catch (error) {
      throw toError(error, 'read');
    }
  };
  const readAny = (payload: Uint8Array, encoding?: AvroEncoding, start = 0): unknown =>
    encoding === 'json' && !(payload.length === start && mayBeEmpty)
      ? readJson(start === 0 ? payload : payload.subarray(start))
      : readBinary(payload, start);
  if (!options.hasBareBytes || writerType.kind !== 'bytes') return readAny;
  return (payload, encoding, start) =>
    encoding === 'json' ? readAny(payload, encoding, start) : readBinary(withLength(payload.subarray(start)), 0);
}
