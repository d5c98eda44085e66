// The flags that several commands share.
import { BYTES_FORMS } from '@serdes-kit/core/format';
import { FORMAT_NAMES } from '@serdes-kit/schema-tools/internal/formats';
import type { Flag, Flags } from '../arguments.ts';

/** The environment variable that stands in for a connection flag. */
export function variableOf(flag: string): string {
  return `REGISTRY_${flag === 'registry' ? 'URL' : flag.toUpperCase().replaceAll('-', '_')}`;
}

const connectionFlags: Flags = {
  registry: { value: 'URL', aliases: ['url', 'registry-url'], help: 'Such as http://localhost:8081/apis/registry/v3.' },
  api: { value: ['apicurio', 'confluent'], help: 'The API that it speaks (default apicurio).' },
  properties: { value: 'FILE', aliases: ['config'], help: 'A .properties file with solace.* settings.' },
  username: { value: 'NAME', aliases: ['user'], help: 'For Basic sign-in.' },
  password: { value: 'TEXT', help: 'Others can see a flag; prefer the variable.' },
  token: { value: 'TEXT', help: 'A bearer token.' },
  'token-url': { value: 'URL', help: 'The token endpoint, for OIDC.' },
  'client-id': { value: 'ID', help: 'For OIDC.' },
  'client-secret': { value: 'TEXT', help: 'For OIDC.' },
  scope: { value: 'TEXT', help: 'For OIDC.' },
  ca: { value: 'FILE', help: 'The authorities to trust, as PEM.' },
  cert: { value: 'FILE', help: 'A client certificate, as PEM.' },
  key: { value: 'FILE', help: 'Its key.' },
  proxy: { value: 'URL', help: 'An HTTP proxy.' },
  attempts: { value: 'N', help: 'Tries per request (default 3).' },
  'timeout-ms': { value: 'N', help: 'The time for one try (default 10000).' },
};

export const CONNECTION_FLAGS: Flags = Object.fromEntries(
  Object.entries(connectionFlags).map(([name, flag]) => [
    name,
    { ...flag, help: `${flag.help} [${variableOf(name)}]` },
  ]),
);

export const GENERAL_FLAGS: Flags = {
  json: { help: 'Write results and errors as JSON.' },
  help: { aliases: ['h'], help: 'Show this help.' },
};

export const FORMAT: Flag = {
  value: FORMAT_NAMES,
  help: "The schema's format (default: detected).",
};
export const GROUP: Flag = { value: 'ID', aliases: ['group-id'], help: 'The group (default "default").' };
export const VERSION: Flag = {
  value: 'NAME',
  aliases: ['artifact-version'],
  help: 'The version (default: the latest).',
};
export const BYTES: Flag = { value: BYTES_FORMS, help: 'How Avro bytes are spelt in a record (default base64).' };

export const FRAMING_FLAGS: Flags = {
  framing: {
    value: ['confluent', 'apicurio'],
    help: "Kafka's framing of the id (default: Solace's headers, or confluent with that API).",
  },
  'id-kind': { value: ['contentId', 'globalId'], help: "The id in Apicurio's prefix (default contentId)." },
  'id-bytes': { value: ['4', '8'], help: 'Its size (default 4).' },
  'ignore-rule': { value: 'NAME', repeats: true, help: 'A data contract rule that is safe to skip.' },
};

export function artifactFlag(help: string): Flag {
  return { value: 'ID', aliases: ['artifact-id'], help };
}

/** For a command that can also work from files, where these would be ignored. */
export const WITH_ARTIFACT: Readonly<Record<'group' | 'version', Flag>> = {
  group: { ...GROUP, needs: 'artifact' },
  version: { ...VERSION, needs: 'artifact' },
};

export const RECORD_FLAGS: Flags = {
  format: FORMAT,
  arrays: {
    value: ['list', 'record'],
    help: 'What an array at the top of the data is (default: a list of records, unless the schema is for arrays).',
  },
  bytes: BYTES,
  'unknown-fields': { value: ['error', 'ignore'], help: 'For a field that an Avro schema lacks (default error).' },
};
