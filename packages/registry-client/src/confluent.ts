// The calls of Confluent's API that serializers need.
import { isObject } from '@serdes-kit/core';
import { json, listOf, type Shape } from './answers.ts';
import type { RegistryErrorCode } from './errors.ts';
import type { Dialect } from './http/dialect.ts';
import { type Request, withJson } from './http/request.ts';
import { Transport } from './http/transport.ts';
import type { RegistryClientOptions } from './options.ts';
import { segment } from './paths.ts';

export interface ConfluentReference {
  readonly name: string;
  readonly subject: string;
  readonly version: number;
}

export interface ConfluentSchema {
  readonly schema: string;
  /** Absent for Avro. */
  readonly schemaType?: string | undefined;
  readonly references?: readonly ConfluentReference[] | null | undefined;
  readonly ruleSet?: unknown;
}

export interface ConfluentVersion extends ConfluentSchema {
  readonly id: number;
  readonly version: number;
}

const MEDIA_TYPE = 'application/vnd.schemaregistry.v1+json';
const NOT_PERMITTED = 42205;

/** A bare 404 is about the address, also in this shape: only the longer codes name a subject, a version or a schema. */
function codeOf(status: number, errorCode: number): RegistryErrorCode | undefined {
  if (status === 404) return errorCode >= 40401 && errorCode <= 40403 ? 'NOT_FOUND' : undefined;
  if (status === 409) return 'RULE_VIOLATION';
  // A subject or a registry in read-only mode may take writes again.
  if (status === 422 || status === 400) return errorCode === NOT_PERMITTED ? 'CONFLICT' : 'REJECTED';
  return undefined;
}

const CONFLUENT: Dialect = {
  usualPath: '',
  urlAdvice: 'URL normally has no path, or ends in /apis/ccompat/v7 on Apicurio',
  // Without the second, a server may leave out the parts of a rule set that it takes to be new to us.
  headers: { accept: `${MEDIA_TYPE}, application/json`, 'confluent-accept-unknown-properties': 'true' },
  codeOf,
};

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isReference(value: unknown): boolean {
  return (
    isObject(value) &&
    typeof value.name === 'string' &&
    typeof value.subject === 'string' &&
    Number.isInteger(value.version)
  );
}

const asSchema: Shape<ConfluentSchema> = (value) => {
  const references = isObject(value) && typeof value.schema === 'string' ? (value.references ?? []) : undefined;
  return Array.isArray(references) && references.every(isReference) ? (value as ConfluentSchema) : undefined;
};

const asVersion: Shape<ConfluentVersion> = (value) => {
  const found = asSchema(value) as ConfluentVersion | undefined;
  return isCount(found?.id) && isCount(found.version) ? found : undefined;
};

function subjectPath(subject: string): string {
  return `/subjects/${segment(subject, 'subject')}`;
}

/** Both finding and registering can be repeated. */
function post(path: string, schema: ConfluentSchema, normalize: boolean): Request {
  const query = { normalize: normalize || undefined };
  return { ...withJson('POST', path, schema), headers: { 'content-type': MEDIA_TYPE }, query, repeatable: true };
}

/** Fails with a `RegistryError`, as `RegistryClient` does. The caller has checked the options. */
export class ConfluentClient {
  readonly #transport: Transport;

  constructor(options: RegistryClientOptions) {
    this.#transport = new Transport(options, CONFLUENT);
  }

  get url(): string {
    return this.#transport.url;
  }

  /** `subject` picks the context. */
  schemaById(id: bigint, subject?: string): Promise<ConfluentSchema> {
    return this.#transport.send({ method: 'GET', path: `/schemas/ids/${id}`, query: { subject } }, json(asSchema));
  }

  async schemaByGuid(guid: string): Promise<ConfluentSchema> {
    return this.#transport.get(`/schemas/guids/${segment(guid, 'GUID')}`, json(asSchema));
  }

  subjects(): Promise<string[]> {
    return this.#transport.get('/subjects', json(listOf((name) => (typeof name === 'string' ? name : undefined))));
  }

  async versionNumbers(subject: string): Promise<number[]> {
    const asNumbers = listOf((value) => (isCount(value) ? value : undefined));
    return this.#transport.get(`${subjectPath(subject)}/versions`, json(asNumbers));
  }

  async version(subject: string, version: string, evenIfDeleted = false): Promise<ConfluentVersion> {
    const path = `${subjectPath(subject)}/versions/${segment(version, 'version')}`;
    return this.#transport.send(
      { method: 'GET', path, query: { deleted: evenIfDeleted || undefined } },
      json(asVersion),
    );
  }

  async find(subject: string, schema: ConfluentSchema, normalize: boolean): Promise<ConfluentVersion> {
    return this.#transport.send(post(subjectPath(subject), schema, normalize), json(asVersion));
  }

  /** Gives the id, which is all that every server answers. */
  async register(subject: string, schema: ConfluentSchema, normalize: boolean): Promise<number> {
    const asId = json((value) => (isObject(value) && isCount(value.id) ? value.id : undefined));
    return this.#transport.send(post(`${subjectPath(subject)}/versions`, schema, normalize), asId);
  }

  close(): Promise<void> {
    return this.#transport.close();
  }
}
