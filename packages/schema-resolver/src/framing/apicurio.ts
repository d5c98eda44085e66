import {
  checkOptions,
  GLOBAL_IDS,
  type Headers,
  inSpace,
  isBytes,
  mustBeOneOf,
  type OptionRules,
  optionRule,
  parseSchemaId,
  type Received,
  SerializationError,
} from '@serdes-kit/core';
import { topicName } from '../strategies.ts';
import { asOption, type Located, lastOf, type MessageFraming } from './framing.ts';
import {
  APICURIO_ENCODING_HEADER,
  APICURIO_NAME_HEADERS,
  CONTENT_ID_HEADER,
  GLOBAL_ID_HEADER,
} from './header-names.ts';
import {
  badHeader,
  bytesOf,
  hidesEntries,
  noPrefix,
  peekBytes,
  peekHeader,
  peekPrefix,
  positiveId,
  prefixFrame,
  standsFor,
} from './prefix.ts';

export interface ApicurioFramingOptions {
  /**
   * Which id the prefix holds. Nothing in a message tells, and the wrong one finds another schema.
   * @default 'contentId'
   */
  id?: 'contentId' | 'globalId' | undefined;
  /** @default 4 */
  idBytes?: 4 | 8 | undefined;
}

const [HASH_HEADER, ARTIFACT_HEADER] = APICURIO_NAME_HEADERS as [string, string];

/** Kafka carries bytes. A bridge may have made them a number or its digits. */
function idInHeader(headers: Headers, name: string): bigint | undefined {
  const header = lastOf(headers?.[name]);
  if (header === undefined) return undefined;
  const id = isBytes(header) && header.length === 8 ? positiveId(header) : parseSchemaId(header);
  if (id === undefined) throw badHeader(headers, name, 'the 8 bytes of an id');
  return id;
}

function locateByHeader(headers: Headers): Located | undefined {
  const contentId = idInHeader(headers, CONTENT_ID_HEADER);
  if (contentId !== undefined) return { id: contentId, start: 0 };
  const globalId = idInHeader(headers, GLOBAL_ID_HEADER);
  if (globalId !== undefined) return { id: inSpace(GLOBAL_IDS, globalId), start: 0 };
  // The body is then bare, and must not be taken for a prefix.
  const other = APICURIO_NAME_HEADERS.find((name) => lastOf(headers?.[name]) !== undefined);
  if (other === undefined) return undefined;
  const problem = `The message names its schema by the header "${other}", and only a contentId or a globalId is read.`;
  throw new SerializationError('MISSING_SCHEMA_ID', problem);
}

function peeker(idBytes: number): (message: Received) => unknown {
  return (message) => {
    const headers = message?.headers;
    if (headers !== undefined && headers !== null) {
      if (headers[CONTENT_ID_HEADER] !== undefined) return peekHeader('c', lastOf(headers[CONTENT_ID_HEADER]));
      if (headers[GLOBAL_ID_HEADER] !== undefined) return peekHeader('g', lastOf(headers[GLOBAL_ID_HEADER]));
      if ((headers[HASH_HEADER] ?? headers[ARTIFACT_HEADER]) !== undefined || hidesEntries(headers)) return undefined;
    }
    return idBytes === 4 ? peekPrefix(message?.payload) : peekBytes('p', message?.payload, 9);
  };
}

/** Apicurio's framing. It writes a zero byte and the id before the body, and also reads either id in a header. */
export function apicurioFraming(options: ApicurioFramingOptions = {}): MessageFraming {
  const rules: OptionRules<ApicurioFramingOptions> = {
    id: mustBeOneOf('contentId', 'globalId'),
    idBytes: optionRule('4 or 8', (value) => value === 4 || value === 8),
  };
  checkOptions(options, rules);
  const { id: kind = 'contentId', idBytes = 4 } = options;
  const name = `apicurioFraming({ id: '${kind}', idBytes: ${idBytes} })`;
  const idSpace = kind === 'globalId' ? GLOBAL_IDS : 0;

  function locateByPrefix(message: Received): Located {
    const payload = bytesOf(message);
    const start = 1 + idBytes;
    if (payload[0] !== 0 || payload.length < start) throw noPrefix(message, name, idBytes);
    const id = positiveId(payload.subarray(1, start));
    if (id !== 0n || idBytes === 8) return { id: inSpace(idSpace, id), start };
    const advice = "It may have 8 bytes: set idBytes to 8, and for Apicurio 2 also id to 'globalId'.";
    throw new SerializationError('INVALID_SCHEMA_ID', `The schema id in the prefix is 0, which none is. ${advice}`);
  }

  return asOption({
    name,
    encodingHeader: APICURIO_ENCODING_HEADER,
    idSpace,
    hasBareBytes: false,
    strategy: topicName(),
    frame: (id) => prefixFrame(id, idBytes),
    peekId: peeker(idBytes),
    locate: (message) => locateByHeader(message.headers) ?? locateByPrefix(message),
    standsFor,
  });
}
