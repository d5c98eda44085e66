// The request bodies that several operations share.
import type { Fields } from '../http/fields.ts';
import { badRequest, Problem } from '../problem.ts';
import { type Details, type History, type NewContent, type Reference, storedGroupId, touch } from '../store/model.ts';
import type { NewVersion } from '../store/store.ts';

export interface VersionRequest extends NewVersion {
  readonly content: NewContent;
}

export function readDetails(body: Fields): Details {
  return { name: body.text('name'), description: body.text('description'), labels: body.labels() };
}

/** Changes the fields that were sent, and keeps the others. */
export function updateDetails(item: Details & History, body: Fields, user: string): void {
  const { name = item.name, description = item.description, labels = item.labels } = readDetails(body);
  Object.assign(item, { name, description, labels });
  touch(item, user);
}

function readReference(body: Fields): Reference {
  const [artifactId, version, name] = [body.text('artifactId'), body.text('version'), body.text('name')];
  if (artifactId === undefined || version === undefined || name === undefined) {
    throw new Problem(500, 'IllegalState', 'A reference needs an artifactId, a version and a name.');
  }
  return { groupId: storedGroupId(body.text('groupId')), artifactId, version, name };
}

export function checkNotEmpty(text: string): string {
  if (text === '') throw badRequest('Empty content is not allowed.');
  return text;
}

function readContent(body: Fields): NewContent {
  const text = body.requiredText('content');
  const contentType = body.requiredText('contentType');
  return { text: checkNotEmpty(text), contentType, references: body.objects('references')?.map(readReference) ?? [] };
}

export function readVersion(body: Fields): VersionRequest {
  return {
    version: body.text('version'),
    content: readContent(body.requiredObject('content')),
    details: readDetails(body),
    branches: body.texts('branches') ?? [],
    isDraft: body.flag('isDraft'),
  };
}
