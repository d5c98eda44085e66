import { GUIDS, inSpace, isBytes, type Received } from '@serdes-kit/core';
import { topicName } from '../strategies.ts';
import { asOption, type Framing, type Located, lastOf, type MessageFraming } from './framing.ts';
import { GUID_HEADER } from './header-names.ts';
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
  unsigned,
} from './prefix.ts';

const NAME = 'confluentFraming()';

/** A zero and an id, or a one and a GUID. Confluent's reader takes either in a header, and either as the prefix. */
function readId(bytes: Uint8Array): Located | undefined {
  if (bytes[0] === 0 && bytes.length >= 5) return { id: positiveId(bytes.subarray(1, 5)), start: 5 };
  if (bytes[0] === 1 && bytes.length >= 17) return { id: inSpace(GUIDS, unsigned(bytes.subarray(1, 17))), start: 17 };
  return undefined;
}

function peekId(message: Received): unknown {
  const headers = message?.headers;
  if (headers !== undefined && headers !== null) {
    if (headers[GUID_HEADER] !== undefined) return peekHeader('h', lastOf(headers[GUID_HEADER]));
    if (hidesEntries(headers)) return undefined;
  }
  const payload = message?.payload;
  return peekPrefix(payload) ?? peekBytes('p', payload, 17);
}

function locate(message: Received): Located {
  const header = lastOf(message.headers?.[GUID_HEADER]);
  if (header === undefined) {
    const found = readId(bytesOf(message));
    if (found === undefined) throw noPrefix(message, NAME, 4);
    return found;
  }
  const found = isBytes(header) ? readId(header) : undefined;
  if (found?.start === (header as Uint8Array).length && found !== undefined) return { id: found.id, start: 0 };
  throw badHeader(message.headers, GUID_HEADER, 'the byte 01 and the 16 bytes of a GUID');
}

export function confluent(): Framing {
  return {
    name: NAME,
    encodingHeader: undefined,
    idSpace: 0,
    hasBareBytes: true,
    strategy: topicName(),
    frame: (id) => prefixFrame(id, 4),
    peekId,
    locate,
    standsFor,
  };
}

/** Confluent's framing. It writes a zero byte and the id before the body, and also reads a GUID in a header. */
export function confluentFraming(): MessageFraming {
  return asOption(confluent());
}
