// Where a message's id is, as the flags say.
import { guidText, type Headers, inSpace, parseGuid, parseSchemaId } from '@serdes-kit/core';
import { readBytesText } from '@serdes-kit/core/format';
import { AVRO_ENCODING_HEADER } from '@serdes-kit/schema-resolver/contract';
import {
  apicurioFraming,
  CONTENT_ID_HEADER,
  chooseFraming,
  confluentFraming,
  type Framing,
  GLOBAL_ID_HEADER,
  GUID_HEADER,
  type Located,
  type MessageFraming,
} from '@serdes-kit/schema-resolver/internal';
import type { Arguments } from './arguments.ts';
import type { Message } from './records/message-line.ts';
import type { Settings } from './settings.ts';

/** The serializers' option. There is none for Solace's headers. */
export function framingOption(args: Arguments, settings: Settings): MessageFraming | undefined {
  const name = args.get('framing') ?? (settings.api() === 'confluent' ? 'confluent' : undefined);
  if (name === 'apicurio')
    return apicurioFraming({ id: args.get('id-kind'), idBytes: args.get('id-bytes') === '8' ? 8 : 4 });
  const stray = ['id-kind', 'id-bytes'].find((flag) => args.has(flag));
  if (stray !== undefined) throw args.wrong(`--${stray} needs --framing apicurio.`);
  return name === 'confluent' ? confluentFraming() : undefined;
}

export function framingOf(option: MessageFraming | undefined): Framing {
  return chooseFraming({ framing: option }, {});
}

/** Confluent's header holds bytes, which reach a command as hex or as the GUID's text. */
function guidHeader(given: unknown): unknown {
  if (typeof given !== 'string') return given;
  const guid = parseGuid(given);
  return readBytesText(guid === undefined ? given : `01${guidText(guid).replaceAll('-', '')}`, 'hex') ?? given;
}

/** Captured names are in lower case. */
function kafkaHeaders(given: Headers): Headers {
  const named = (name: string): unknown => given[name] ?? given[name.toLowerCase()];
  return {
    ...given,
    [GUID_HEADER]: guidHeader(named(GUID_HEADER)),
    [CONTENT_ID_HEADER]: named(CONTENT_ID_HEADER),
    [GLOBAL_ID_HEADER]: named(GLOBAL_ID_HEADER),
  };
}

/** With `--id`, the payload is the bare body. */
export function locate(args: Arguments, framing: Framing, { payload, headers }: Message): Located {
  const id = parseSchemaId(args.get('id'));
  if (id !== undefined) return { id: inSpace(framing.idSpace, id), start: 0 };
  return framing.locate({ payload, headers: kafkaHeaders(headers) });
}

/** A codec looks for the encoding under Solace's name. */
export function codecHeaders({ encodingHeader }: Framing, headers: Headers): Headers {
  if (encodingHeader === AVRO_ENCODING_HEADER) return headers;
  return { [AVRO_ENCODING_HEADER]: encodingHeader && headers[encodingHeader] };
}
