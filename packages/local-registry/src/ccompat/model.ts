// Confluent's terms for what the store has. A version's number is its position, and a soft delete disables it.
import { messageOf } from '@serdes-kit/core';
import { claimedType, rulesOf } from '../formats/artifact-types.ts';
import type { Call } from '../http/call.ts';
import type { Fields } from '../http/fields.ts';
import { Problem } from '../problem.ts';
import { documentOf } from '../store/documents.ts';
import type { Artifact, Content, NewContent, Reference, Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';

export const SCHEMA_TYPES: readonly string[] = ['JSON', 'PROTOBUF', 'AVRO'];

export function isLive({ state }: Version): boolean {
  return state !== 'DISABLED' && state !== 'DRAFT';
}

/** Oldest first. */
export function versionsOf(artifact: Artifact | undefined, withDeleted: boolean): Version[] {
  return [...(artifact?.versions.values() ?? [])].filter(
    (each) => isLive(each) || (withDeleted && each.state !== 'DRAFT'),
  );
}

export function subjectOf(call: Call, store: Store, withDeleted = false): Artifact {
  const artifact = store.findArtifact(undefined, call.path('subject'));
  if (artifact !== undefined && versionsOf(artifact, withDeleted).length > 0) return artifact;
  throw new Problem(404, 'ArtifactNotFound', `There is no subject '${call.path('subject')}'.`);
}

export function versionOf(call: Call, artifact: Artifact, withDeleted: boolean): Version {
  const name = call.path('version');
  const isLatest = name === 'latest' || name === '-1';
  if (!isLatest && !/^[1-9]\d*$/.test(name)) {
    throw new Problem(422, 'InvalidVersion', `A version is a number from 1, or 'latest', and not '${name}'.`);
  }
  const found = versionsOf(artifact, withDeleted).findLast(({ position }) => isLatest || position === Number(name));
  if (found !== undefined) return found;
  throw new Problem(404, 'VersionNotFound', `The subject '${artifact.artifactId}' has no version ${name}.`);
}

export function schemaView(store: Store, { text, references }: Content, artifactType: string): object {
  const viewOf = (reference: Reference): object => {
    const version = store.referredTo(reference)?.position ?? Number(reference.version);
    return { name: reference.name, subject: reference.artifactId, version };
  };
  return {
    schema: text,
    schemaType: artifactType === 'AVRO' ? undefined : artifactType,
    references: references.map(viewOf),
  };
}

export function versionView(store: Store, { artifact, position, content }: Version): object {
  const coordinates = { subject: artifact.artifactId, version: position, id: content.id };
  return { ...coordinates, ...schemaView(store, content, artifact.artifactType) };
}

function invalidSchema(reason: string): Problem {
  return new Problem(422, 'UnprocessableSchema', reason);
}

function readReference(store: Store, body: Fields): Reference {
  const [name, artifactId, number] = [
    body.requiredText('name'),
    body.requiredText('subject'),
    body.requiredText('version'),
  ];
  const versions = versionsOf(store.findArtifact(undefined, artifactId), true);
  const target = versions.findLast(({ position }) => number === '-1' || `${position}` === number);
  if (target !== undefined) return { groupId: undefined, artifactId, version: target.version, name };
  throw invalidSchema(`The reference '${name}' is to version ${number} of '${artifactId}', which does not exist.`);
}

/** `metadata` and `ruleSet` are accepted and dropped, as on the real server. */
export function readSchema(call: Call, store: Store): { content: NewContent; artifactType: string } {
  const body = call.json();
  const [text, artifactType = 'AVRO'] = [body.text('schema'), body.text('schemaType')];
  if (!text) throw invalidSchema('The schema is empty.');
  if (!SCHEMA_TYPES.includes(artifactType)) throw invalidSchema(`There is no schema type '${artifactType}'.`);
  const references = body.objects('references')?.map((reference) => readReference(store, reference)) ?? [];
  const contentType = artifactType === 'PROTOBUF' ? 'application/x-protobuf' : 'application/json';
  return { content: { text, contentType, references }, artifactType };
}

export function checkSyntax(store: Store, content: NewContent, artifactType: string): void {
  try {
    rulesOf(artifactType)?.checkSyntax(documentOf(store, content));
  } catch (error) {
    throw invalidSchema(messageOf(error));
  }
  // The real server also guesses the type from the text.
  const guessed = claimedType(content.text) ?? artifactType;
  if (guessed !== artifactType)
    throw invalidSchema(`The schema is given as ${artifactType}, but looks like ${guessed}.`);
}
