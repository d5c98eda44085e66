import { readFileSync } from 'node:fs';
import { decodePropertiesFile, factsOf, invalidOption, readFileBytes } from '@serdes-kit/core';
import type { RegistryAuth, RegistryClientOptions } from '@serdes-kit/registry-client';
import { PROPERTY_OF_OPTION, PropertyReader } from '@serdes-kit/schema-resolver/internal/properties';
import type { Catalog } from '@serdes-kit/schema-tools/internal';
import { type Arguments, wholeNumber } from './arguments.ts';
import { CONNECTION_FLAGS, variableOf } from './commands/flags.ts';
import { fileError } from './failure.ts';

/** The flag for each of the registry client's options. */
const FLAG_OF_OPTION: Readonly<Record<string, string>> = {
  url: 'registry',
  'auth.username': 'username',
  'auth.password': 'password',
  'auth.token': 'token',
  'auth.tokenUrl': 'token-url',
  'auth.clientId': 'client-id',
  'auth.clientSecret': 'client-secret',
  'auth.scope': 'scope',
  'tls.ca': 'ca',
  'tls.cert': 'cert',
  'tls.key': 'key',
  proxy: 'proxy',
  attempts: 'attempts',
  timeoutMs: 'timeout-ms',
  // Only a properties file gives this one.
  backoffMs: 'backoff-ms',
};

function propertyOf(flag: string): (typeof PROPERTY_OF_OPTION)[string] | undefined {
  const option = Object.keys(FLAG_OF_OPTION).find((name) => FLAG_OF_OPTION[name] === flag);
  return PROPERTY_OF_OPTION[`registry.${option}`];
}

/** The flag that each field of `auth` comes from, for each way to sign in. */
const AUTH_KINDS: readonly Readonly<Record<string, string>>[] = [
  { token: 'token' },
  { tokenUrl: 'token-url', clientId: 'client-id', clientSecret: 'client-secret', scope: 'scope' },
  { username: 'username', password: 'password' },
];

interface Source {
  get(flag: string): string | undefined;
  /** What the setting is called there. */
  nameOf(flag: string): string;
}

/** Where the registry is and how to sign in: from flags, else the properties file, else the environment. */
export class Settings {
  /** The text of the properties file; empty without one. */
  readonly propertiesText: string;
  readonly properties: PropertyReader;
  readonly #args: Arguments;
  readonly #sources: readonly Source[];

  constructor(args: Arguments) {
    const file = args.get('properties') ?? (process.env[variableOf('properties')] || undefined);
    this.#args = args;
    this.propertiesText = file === undefined ? '' : decodePropertiesFile(readFileBytes(file, 'INVALID_OPTION'), file);
    this.properties = new PropertyReader(this.propertiesText);
    const inFile = (flag: string): string | undefined => {
      const key = propertyOf(flag);
      return (
        key && (flag === 'password' ? (this.properties.raw(key) as string | undefined) : this.properties.text(key))
      );
    };
    this.#sources = [
      { get: (flag) => args.get(flag), nameOf: (flag) => `--${flag}` },
      { get: inFile, nameOf: (flag) => `"${propertyOf(flag)}" in ${file}` },
      { get: (flag) => (flag in CONNECTION_FLAGS && process.env[variableOf(flag)]) || undefined, nameOf: variableOf },
    ];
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
      attempts: this.#number('attempts'),
      backoffMs: this.#number('backoff-ms'),
      timeoutMs: this.#number('timeout-ms'),
    };
  }

  /** Apicurio serves Confluent's API under a path that tells. */
  api(): 'apicurio' | 'confluent' {
    const api = this.#get('api') ?? (this.#get('registry')?.includes('/apis/ccompat/') ? 'confluent' : 'apicurio');
    if (api === 'apicurio' || api === 'confluent') return api;
    throw this.#args.wrong(`${this.#nameOf('api')} must be apicurio or confluent.`);
  }

  /** An idle client does not hold the process, so nobody needs to close it. */
  async connect(): Promise<Catalog> {
    const options = this.registryOptions();
    const isConfluent = this.api() === 'confluent';
    const { RegistryClient } = await import('@serdes-kit/registry-client');
    const { apicurioCatalog, confluentCatalog } = await import('@serdes-kit/schema-tools/internal');
    try {
      // It checks the options for either API.
      const client = new RegistryClient(options);
      return isConfluent ? confluentCatalog(options) : apicurioCatalog(client);
    } catch (error) {
      const { option = '', reason } = factsOf(error);
      const flag = FLAG_OF_OPTION[option];
      throw flag && reason ? invalidOption(`${this.#nameOf(flag)} ${reason}`) : error;
    }
  }

  #get(flag: string): string | undefined {
    return this.#sources.map((source) => source.get(flag)).find((value) => value !== undefined);
  }

  /** The setting as it was given: a flag, a key of the file, or a variable. */
  #nameOf(flag: string): string {
    return this.#sources.find((source) => source.get(flag) !== undefined)?.nameOf(flag) ?? `--${flag}`;
  }

  #number(flag: string): number | undefined {
    return wholeNumber(this.#get(flag), this.#nameOf(flag));
  }

  #pem(flag: string): string | undefined {
    const path = this.#get(flag);
    let text: string | undefined;
    try {
      text = path === undefined ? undefined : readFileSync(path, 'utf8');
    } catch (error) {
      // Not by its path: someone may have given the key itself.
      throw fileError('read', `the file of ${this.#nameOf(flag)}`, error);
    }
    if (text?.includes('-----BEGIN ') === false)
      throw this.#args.wrong(`The file of ${this.#nameOf(flag)} is not in PEM form.`);
    return text;
  }

  /** The first source that says anything of signing in picks the way; the others may fill in, say, the password. */
  #auth(): RegistryAuth | undefined {
    const [kind] = this.#sources.flatMap((source) =>
      AUTH_KINDS.filter((fields) => Object.values(fields).some(source.get)),
    );
    if (kind === undefined) return undefined;
    const missing = Object.values(kind).find((flag) => flag !== 'scope' && this.#get(flag) === undefined);
    if (missing !== undefined)
      throw this.#args.wrong(`To sign in, also give --${missing} or set ${variableOf(missing)}.`);
    return Object.fromEntries(
      Object.entries(kind).map(([field, flag]) => [field, this.#get(flag)]),
    ) as unknown as RegistryAuth;
  }
}
