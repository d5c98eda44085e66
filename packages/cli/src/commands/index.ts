// What each command takes. Its code, and the packages that it needs, are loaded only when it runs.
import { COMPATIBILITY_MODES } from '@serdes-kit/core';
import type { Arguments, Flags } from '../arguments.ts';
import type { ExitCode } from '../failure.ts';
import type { Output } from '../output.ts';
import {
  artifactFlag,
  BYTES,
  CONNECTION_FLAGS,
  FORMAT,
  FRAMING_FLAGS,
  GENERAL_FLAGS,
  GROUP,
  RECORD_FLAGS,
  VERSION,
  WITH_ARTIFACT,
} from './flags.ts';

export interface Command {
  readonly name: string;
  readonly usage: string;
  readonly summary: string;
  readonly details: string;
  readonly flags: Flags;
  readonly mostOperands?: number;
  readonly examples: readonly string[];
  load(): Promise<{ run(args: Arguments, output: Output): Promise<ExitCode> }>;
}

const COMMON = { ...GENERAL_FLAGS, ...CONNECTION_FLAGS };
const DATA = 'DATA is JSON, a JSON array or JSON Lines; without it, or as "-", standard input is read.';

export const COMMANDS: readonly Command[] = [
  {
    name: 'registry',
    usage: '[FOLDER]',
    summary: 'Run a local, in-memory registry on loopback.',
    details:
      'It prints its URL and runs until it is stopped. In FOLDER, shop/users.avsc becomes the artifact shop/users.',
    mostOperands: 1,
    flags: {
      port: {
        value: 'N',
        aliases: ['p'],
        help: 'The port; 0 takes a free one (default: 8081, or a free one if that is taken).',
      },
      schemas: { value: 'FOLDER', aliases: ['dir'], help: 'The same as FOLDER.' },
      cors: {
        value: 'ORIGIN',
        repeats: true,
        help: 'Lets the pages of this origin call it, such as http://localhost:5173.',
      },
      ...GENERAL_FLAGS,
    },
    examples: ['schemas --port 8081'],
    load: () => import('./registry.ts'),
  },
  {
    name: 'push',
    usage: 'FILE|FOLDER…',
    summary: 'Register schema files, their references first.',
    details:
      'An artifact is named after its file, or its path in FOLDER, without the extension. Running it again changes nothing.',
    flags: {
      artifact: {
        ...artifactFlag('The artifact for a single file. Serializers look under the topic.'),
        aliases: ['artifact-id', 'topic'],
      },
      group: GROUP,
      version: { ...VERSION, help: 'The name for a new version (default: the next number).' },
      format: FORMAT,
      ...COMMON,
    },
    examples: ['schemas', 'user.avsc --artifact shop/users'],
    load: () => import('./push.ts'),
  },
  {
    name: 'pull',
    usage: '[ARTIFACT…]',
    summary: 'Write artifacts, and those that they refer to, to files.',
    details: 'With no ARTIFACT it takes all of --group, or of the registry. "push FOLDER" registers them again.',
    flags: {
      out: { value: 'FOLDER', aliases: ['o', 'output', 'dir'], help: 'Where to write (default: the current folder).' },
      artifact: { ...artifactFlag('The same as ARTIFACT.'), repeats: true },
      group: GROUP,
      version: VERSION,
      force: { help: 'Overwrite files that were changed since they were pulled.' },
      ...COMMON,
    },
    examples: ['--out schemas', 'shop/users --version 2 --out old'],
    load: () => import('./pull.ts'),
  },
  {
    name: 'bundle',
    usage: '[ARTIFACT…]',
    summary: 'Write schemas to one file, for use with no registry.',
    details:
      'It takes every version of each ARTIFACT, or of all in --group or the registry. Serializers and deserializers take the file as their option "bundle".',
    flags: {
      out: { value: 'FILE', aliases: ['o', 'output'], help: 'Where to write (default: standard output).' },
      artifact: { ...artifactFlag('The same as ARTIFACT.'), repeats: true },
      group: GROUP,
      ...COMMON,
    },
    examples: ['--out schemas.json', 'shop/users shop/orders --out src/schemas.json'],
    load: () => import('./bundle.ts'),
  },
  {
    name: 'check',
    usage: 'NEW (--against OLD | --artifact ID)',
    summary: 'Say whether a schema is compatible with earlier ones.',
    details:
      'It explains each break, and writes nothing. BACKWARD: NEW reads old data. FORWARD: old schemas read its data. FULL: both. A TRANSITIVE mode compares with every earlier schema, not just the last.',
    mostOperands: 1,
    flags: {
      against: { value: 'FILE', repeats: true, help: 'An earlier schema. Repeat it for more, oldest first.' },
      artifact: artifactFlag("Compare with this artifact's versions."),
      group: WITH_ARTIFACT.group,
      version: { ...WITH_ARTIFACT.version, help: 'Compare with this version only.' },
      mode: {
        value: COMPATIBILITY_MODES,
        help: "The default is the artifact's rule, else BACKWARD.",
      },
      format: FORMAT,
      ...COMMON,
    },
    examples: ['user-v2.avsc --against user-v1.avsc --mode FULL', 'user.avsc --artifact shop/users'],
    load: () => import('./check.ts'),
  },
  {
    name: 'encode',
    usage: '[DATA…] --topic TOPIC',
    summary: 'Turn records into messages, one a line.',
    details: `${DATA} The schema is the latest of the artifact named like the topic, unless a flag says otherwise.`,
    flags: {
      topic: { value: 'TOPIC', aliases: ['t', 'destination'], help: 'Where the messages are bound.' },
      schema: { value: 'FILE', help: 'Write with the registered version that has this schema.' },
      'auto-register': { aliases: ['register'], help: 'Register --schema if no version has it.' },
      artifact: artifactFlag('The artifact (default: the topic).'),
      group: GROUP,
      version: VERSION,
      encoding: { value: ['binary', 'json'], help: 'The Avro encoding (default binary).' },
      'id-header': { value: ['long', 'string', 'both'], help: 'The form of the schema id (default long).' },
      ...FRAMING_FLAGS,
      ...RECORD_FLAGS,
      ...COMMON,
    },
    examples: [
      'users.jsonl --topic shop/users | serdes-kit decode',
      'users.json --topic shop/users --schema user.avsc --auto-register',
    ],
    load: () => import('./encode.ts'),
  },
  {
    name: 'decode',
    usage: '[FILE…]',
    summary: 'Turn messages, or one captured payload, into records.',
    details:
      'It reads the lines that "encode" writes. With --id, --header, --headers, --raw, --hex or --base64, FILE is one payload instead; hex or base64 text can also stand in its place. Without FILE, standard input is read.',
    flags: {
      id: { value: 'N', aliases: ['schema-id'], help: "The payload's schema id (the registry's contentId)." },
      header: { value: 'NAME=VALUE', aliases: ['H'], repeats: true, help: 'One of its headers. Repeat it for more.' },
      headers: { value: 'FILE', help: 'Its headers: a JSON object, "name: value" lines, or a message dump.' },
      raw: { help: 'The payload is the bytes as they are (the default).' },
      hex: { help: 'The payload is in hex: bare, or from xxd, hexdump -C or a message dump.' },
      base64: { help: 'The payload is in base64.' },
      schema: { value: 'FILE', help: 'Read messages or a payload file with this schema, with no registry.' },
      encoding: { value: ['binary', 'json'], help: 'The Avro encoding, if no header says (default binary).' },
      'no-validate': { help: 'Show a JSON payload even if it breaks its schema.' },
      envelope: { help: 'Write { destination, headers, value } for each message.' },
      format: FORMAT,
      bytes: BYTES,
      ...FRAMING_FLAGS,
      ...COMMON,
    },
    examples: ['messages.jsonl', 'payload.bin --id 12', '--id 12 --hex 06416461', 'kafka-value.bin --api confluent'],
    load: () => import('./decode.ts'),
  },
  {
    name: 'validate',
    usage: '[DATA…] (--schema FILE | --artifact ID)',
    summary: 'Check records against a schema, by line and field.',
    details: DATA,
    flags: {
      schema: { value: 'FILE', help: 'The schema.' },
      artifact: artifactFlag('Take the schema from the registry.'),
      ...WITH_ARTIFACT,
      ...RECORD_FLAGS,
      ...COMMON,
    },
    examples: ['users.jsonl --schema user.avsc'],
    load: () => import('./validate.ts'),
  },
  {
    name: 'types',
    usage: '[FILE|FOLDER…]',
    summary: 'Write TypeScript types for schemas.',
    details: 'They describe the values that the deserializers return.',
    flags: {
      artifact: { ...artifactFlag('Take a schema from the registry. Repeat it for more.'), repeats: true },
      ...WITH_ARTIFACT,
      out: { value: 'FILE', aliases: ['o', 'output'], help: 'Where to write (default: standard output).' },
      longs: { value: ['auto', 'bigint'], help: "As the Avro deserializer's option (default auto)." },
      'safe-numbers': { help: 'Leave out bigint, if you know that no long or JSON number passes 2^53.' },
      format: FORMAT,
      ...COMMON,
    },
    examples: ['schemas --out src/schemas.ts', '--artifact shop/users'],
    load: () => import('./types.ts'),
  },
];
