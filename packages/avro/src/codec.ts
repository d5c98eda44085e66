// A schema's writer and reader in either encoding, with no registry in play.

import { decodeUtf8, factsOf, parseJson, SerializationError, withFacts } from '@serdes-kit/core';
import { canGenerateCode, MISSED, type Write, withPrefix } from '@serdes-kit/core/codec';
import { withLength, writeWithoutLength } from './binary/bare-bytes.ts';
import { decode } from './binary/input.ts';
import { encode } from './binary/message.ts';
import { sizeOf } from './binary/sizes.ts';
import { toError } from './fault.ts';
import { jsonToBinary } from './json/from-json.ts';
import { jsonFormatters } from './json/to-json.ts';
import { type AvroLimits, type CodecLimits, resolveAvroLimits } from './limits.ts';
import { converters, type LogicalTypes } from './logical/custom.ts';
import { binaryDecoder } from './read/binary-decoder.ts';
import { type Containers, PLAIN_CONTAINERS } from './read/containers.ts';
import { GENERATED_CONTAINERS } from './read/generated-containers.ts';
import { jsonDecoder, jsonScanner } from './read/json-decoder.ts';
import { Resolution } from './read/resolution.ts';
import { type RecordTypes, recordBuilders, recordPrototypes } from './record-types.ts';
import type { AvroType } from './schema/model.ts';
import { WriterCompiler } from './write/compiler.ts';
import { WriterGenerator } from './write/generator.ts';
import { JsonGenerator } from './write/json-generator.ts';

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
  const format = jsonFormatters()(type);
  return (position, binary) => decode(() => format(position), binary as Uint8Array, limits);
}

export function compileWriter(type: AvroType, options: WriterOptions = {}): (value: unknown) => Uint8Array {
  const limits = resolveAvroLimits(options.limits);
  const generatesCode = options.generatesCode ?? canGenerateCode();
  const settings = {
    refuseUnknownFields: options.unknownFields === 'error',
    converterFor: converters(options.logicalTypes, 'toAvro'),
    prototypeOf: recordPrototypes(options.types),
  };
  const compiler = new (generatesCode ? WriterGenerator : WriterCompiler)(settings);
  const write = compiler.writerOf(type);
  const unsized = options.hasBareBytes && type.kind === 'bytes' ? writeWithoutLength : undefined;
  const rewrite = options.encoding === 'json' ? asJson(type, limits) : unsized;
  const transcoding = forTranscoding(limits);
  const writeFramed = withPrefix(options.prefix, rewrite ?? write);
  const writeAny = (value: unknown): Uint8Array => {
    try {
      return encode(writeFramed, rewrite === undefined ? value : encode(write, value, transcoding), limits);
    } catch (error) {
      throw toError(error, 'write');
    }
  };
  if (options.encoding !== 'json' || !generatesCode) return writeAny;
  const writeJson = withPrefix(options.prefix, new JsonGenerator(compiler, settings).writerOf(type));
  return (value) => {
    try {
      return encode(writeJson, value, limits);
    } catch {
      // Only the general path words an error.
      return writeAny(value);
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
  const settings = {
    converterFor: converters(options.logicalTypes, 'fromAvro'),
    longsAsBigInt: options.longs === 'bigint',
    builderFor: recordBuilders(options.types),
  };
  const containers = (): Containers =>
    (options.generatesCode ?? canGenerateCode()) ? GENERATED_CONTAINERS : PLAIN_CONTAINERS;
  const readerType = options.readerType ?? writerType;
  const binary = new Resolution(settings, binaryDecoder(containers()));
  const read = binary.readerOf(writerType, readerType);
  // In JSON too, a null or an empty record may come as no bytes.
  const mayBeEmpty = sizeOf(writerType).leastBytes === 0;
  let scanJson: ReturnType<typeof jsonScanner> | undefined;
  const readJson = (payload: Uint8Array): unknown => {
    scanJson ??= jsonScanner(
      new Resolution(settings, jsonDecoder(containers(), transcoding), binary).readerOf(writerType, readerType),
      limits,
    );
    const value = scanJson(payload);
    if (value !== MISSED) return value;
    const json = parsePayload(payload, limits.maxDepth);
    try {
      return decode(read, jsonToBinary(writerType, json, transcoding), limits);
    } catch (error) {
      throw toError(error, 'read');
    }
  };
  const readAny = (payload: Uint8Array, encoding?: AvroEncoding, start = 0): unknown => {
    if (encoding === 'json' && !(payload.length === start && mayBeEmpty))
      return readJson(start === 0 ? payload : payload.subarray(start));
    try {
      return decode(read, payload, limits, start);
    } catch (error) {
      throw toError(error, 'read');
    }
  };
  if (!options.hasBareBytes || writerType.kind !== 'bytes') return readAny;
  return (payload, encoding, start) =>
    encoding === 'json' ? readAny(payload, encoding, start) : readAny(withLength(payload.subarray(start)));
}
