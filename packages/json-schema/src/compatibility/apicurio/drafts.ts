import type { Place } from './place.ts';

/** The drafts that the real registry knows. */
export type RegistryDraft = 4 | 6 | 7;

export function registryDraft(declared: unknown): RegistryDraft | undefined {
  const match = /^https?:\/\/json-schema\.org\/(?:draft-0([467])\/)?schema/.exec(String(declared));
  return match ? (Number(match[1] ?? 4) as RegistryDraft) : undefined;
}

const drafts = new WeakMap<Place, RegistryDraft>();

/** A place has the draft that its document declares, else that of the schema from which it was first reached. */
export function assignDraft(place: Place, inherited: RegistryDraft): RegistryDraft {
  const top = place.location.resource.document.top.schema as { $schema?: unknown };
  const draft = registryDraft(top.$schema) ?? inherited;
  drafts.set(place, draft);
  return draft;
}

export function draftAt(place: Place): RegistryDraft {
  return drafts.get(place) as RegistryDraft;
}
