// Confluent's API over the same store, as Apicurio has it. A subject is an artifact of the default group.
import type { Api } from '../http/api.ts';
import type { Operation } from '../http/operations.ts';
import type { Problem } from '../problem.ts';
import { configHandlers } from './config.ts';
import { schemaHandlers } from './schemas.ts';
import { subjectHandlers } from './subjects.ts';

const [READ, WRITE, ADMIN] = ['sr-readonly', 'sr-developer', 'sr-admin'] as const;
const SUBJECT = '/subjects/{subject}';
const VERSION = `${SUBJECT}/versions/{version}`;

const OPERATIONS: readonly Operation[] = [
  ['getSchema', 'GET', '/schemas/ids/{id}', READ],
  ['getSchemaText', 'GET', '/schemas/ids/{id}/schema', READ],
  ['getSchemaVersions', 'GET', '/schemas/ids/{id}/versions', READ],
  ['getSchemaTypes', 'GET', '/schemas/types', READ],
  ['listSubjects', 'GET', '/subjects', READ],
  ['findVersion', 'POST', SUBJECT, READ],
  ['deleteSubject', 'DELETE', SUBJECT, WRITE],
  ['listVersions', 'GET', `${SUBJECT}/versions`, READ],
  ['register', 'POST', `${SUBJECT}/versions`, WRITE],
  ['getVersion', 'GET', VERSION, READ],
  ['getVersionText', 'GET', `${VERSION}/schema`, READ],
  ['deleteVersion', 'DELETE', VERSION, WRITE],
  ['testCompatibility', 'POST', `/compatibility${SUBJECT}/versions`, WRITE],
  ['testCompatibilityWith', 'POST', `/compatibility${VERSION}`, WRITE],
  ['getGlobalConfig', 'GET', '/config', READ],
  ['setGlobalConfig', 'PUT', '/config', ADMIN],
  ['getSubjectConfig', 'GET', '/config/{subject}', READ],
  ['setSubjectConfig', 'PUT', '/config/{subject}', WRITE],
];

/** The first three digits of each code are its status. */
const ERROR_CODES: Readonly<Record<string, number>> = {
  ArtifactNotFoundException: 40401,
  VersionNotFoundException: 40402,
  ContentNotFoundException: 40403,
  SubjectNotSoftDeletedException: 40405,
  SchemaNotSoftDeletedException: 40407,
  RuleNotFoundException: 40408,
  UnprocessableSchemaException: 42201,
  InvalidVersionException: 42202,
  InvalidCompatibilityException: 42203,
  ReferenceExistsException: 42206,
  InvalidArtifactIdException: 42208,
};

function explain(problem: Problem): { status: number; body: object } {
  const code = ERROR_CODES[problem.name] ?? problem.status;
  const { detail } = problem.toJSON() as { detail: string };
  return { status: Number(`${code}`.slice(0, 3)), body: { error_code: code, message: detail } };
}

export const confluentApi: Api = {
  basePath: '/apis/ccompat/v7',
  operations: OPERATIONS,
  handlers: { ...schemaHandlers, ...subjectHandlers, ...configHandlers },
  bodyTypes: /^application\/(json|octet-stream|vnd\.schemaregistry(\.v1)?\+json)\b/i,
  explain,
};
