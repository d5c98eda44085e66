// The calls of Confluent's API that serializers need.
import { isObject } from '@serdes-kit/core';
import type { Access } from './access.ts';
import { json, listOf, type Shape } from './answers.ts';
import { CONFLUENT, MEDIA_TYPE } from './confluent-dialect.ts';
import { type Request, withJson } from './http/request.ts';
import { Transport } from './http/transport.ts';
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
  readonly guid?: unknown;
}

export interface ConfluentVersion extends ConfluentSchema {
  readonly id: number;
  readonly version: number;
}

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

/** Fails with a `RegistryError`, as `RegistryClient` does. */
export class ConfluentClient {
  readonly #transport: Transport;

  constructor(access: Access) {
    this.#transport = new Transport(access, CONFLUENT);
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

  /** The subject's own level, or else the registry's. */
  async compatibilityLevel(subject: string): Promise<string | undefined> {
    const asConfig = json((value) => (isObject(value) ? value : undefined));
    const path = `/config/${segment(subject, 'subject')}`;
    // Servers differ in how they say that a subject has no setting, or does not exist.
    const own = await this.#transport
      .send({ method: 'GET', path, query: { defaultToGlobal: true } }, asConfig)
      .catch((error) => (error.status === 404 ? undefined : Promise.reject(error)));
    const level = (own ?? (await this.#transport.get('/config', asConfig))).compatibilityLevel;
    return typeof level === 'string' ? level : undefined;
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
