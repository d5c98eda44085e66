import type { Artifact, Details, Group, History, Version } from '../store/model.ts';

export function dateView(milliseconds: number): string {
  return `${new Date(milliseconds).toISOString().slice(0, 19)}Z`;
}

export function historyView({ owner, createdOn, modifiedBy, modifiedOn }: History): object {
  return { owner, createdOn: dateView(createdOn), modifiedBy, modifiedOn: dateView(modifiedOn) };
}

function metadataView(item: Details & History): object {
  const { name, description, labels = {} } = item;
  return { name, description, labels: Object.keys(labels).length > 0 ? labels : undefined, ...historyView(item) };
}

export function groupView(group: Group): object {
  return { groupId: group.groupId, ...metadataView(group) };
}

export function artifactView(artifact: Artifact): object {
  const { groupId, artifactId, artifactType } = artifact;
  return { groupId, artifactId, artifactType, ...metadataView(artifact) };
}

export function versionView(stored: Version): object {
  const { artifact, version, globalId, content, state } = stored;
  const { groupId, artifactId, artifactType } = artifact;
  const contentId = content.id;
  return { groupId, artifactId, version, artifactType, globalId, contentId, state, ...metadataView(stored) };
}
