import { readFileSync } from 'node:fs';
import { readTextFile } from '@serdes-kit/core';
import type { RegistryAuth, RegistryClient, RegistryClientOptions } from '@serdes-kit/registry-client';
import { PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import { type Arguments, wholeNumber } from './arguments.ts';
import { variableOf } from './commands/flags.ts';
import { fileError } from './failure.ts';

const PROPERTY_OF = {
  registry: 'solace.registry.url',
  username: 'solace.registry.auth.username',
  password: 'solace.registry.auth.password',
  attempts: 'solace.registry.request.attempts',
} as const;

/** The flag that each field of `auth` comes from, for each way to sign in. */
const AUTH_KINDS: readonly Readonly<Record<string, string>>[] = [
  { token: 'token' },
  { tokenUrl: 'token-url', clientId: 'client-id', clientSecret: 'client-secret', scope: 'scope' },
  { username: 'username', password: 'password' },
];

type Source = (flag: string) => string | undefined;

/** Where the registry is and how to sign in: from flags, else the properties file, else the environment. */
export class Settings {
  /** The text of the properties file; empty without one. */
  readonly propertiesText: string;
  readonly properties: PropertyReader;
  readonly #args: Arguments;
  readonly #sources: readonly Source[];

  constructor(args: Arguments) {
    const fromEnvironment: Source = (flag) => process.env[variableOf(flag)] || undefined;
    const file = args.get('properties') ?? fromEnvironment('properties');
    this.#args = args;
    this.propertiesText = file === undefined ? '' : readTextFile(file, 'INVALID_OPTION');
    this.properties = new PropertyReader(this.propertiesText);
    const fromFile: Source = (flag) => {
      const key = PROPERTY_OF[flag as keyof typeof PROPERTY_OF];
      return (
        key && (flag === 'password' ? (this.properties.raw(key) as string | undefined) : this.properties.text(key))
      );
    };
    this.#sources = [(flag) => args.get(flag), fromFile, fromEnvironment];
  }

  registryOptions(): RegistryClientOptions {
    const url = this.#get('registry');
    if (url === undefined)
      throw this.#args.wrong('No registry is named: give --registry or --properties, or set REGISTRY_URL.');
    return {
      url,
      auth: this.#auth(),
      tls: { ca: this.#pem('ca'), cert: this.#pem('cert'), key: this.#pem('key') },
      proxy: this.#get('proxy'),
      attempts: wholeNumber(this.#get('attempts'), '--attempts'),
      backoffMs: this.properties.integer('solace.registry.request.attempt-backoff-ms'),
      timeoutMs: wholeNumber(this.#get('timeout-ms'), '--timeout-ms'),
    };
  }

  /** An idle client does not hold the process, so nobody needs to close it. */
  async connect(): Promise<RegistryClient> {
    const options = this.registryOptions();
    const { RegistryClient } = await import('@serdes-kit/registry-client');
    return new RegistryClient(options);
  }

  #get(flag: string): string | undefined {
    return this.#sources.map((source) => source(flag)).find((value) => value !== undefined);
  }

  #pem(flag: string): string | undefined {
    const path = this.#get(flag);
    let text: string | undefined;
    try {
      text = path === undefined ? undefined : readFileSync(path, 'utf8');
    } catch (error) {
      // Not by its path: someone may have given the key itself.
      throw fileError('read', `the file of --${flag}`, error);
    }
    if (text?.includes('-----BEGIN ') === false) throw this.#args.wrong(`The file of --${flag} is not in PEM form.`);
    return text;
  }

  /** The first source that says anything of signing in picks the way; the others may fill in, say, the password. */
  #auth(): RegistryAuth | undefined {
    const [kind] = this.#sources.flatMap((source) => AUTH_KINDS.filter((fields) => Object.values(fields).some(source)));
    if (kind === undefined) return undefined;
    const missing = Object.values(kind).find((flag) => flag !== 'scope' && this.#get(flag) === undefined);
    if (missing !== undefined)
      throw this.#args.wrong(`To sign in, also give --${missing} or set ${variableOf(missing)}.`);
    return Object.fromEntries(
      Object.entries(kind).map(([field, flag]) => [field, this.#get(flag)]),
    ) as unknown as RegistryAuth;
  }
}
