import { checkArtifactType } from '../formats/artifact-types.ts';
import type { Call, Handlers } from '../http/call.ts';
import { badRequest } from '../problem.ts';
import { contentHash } from '../store/contents.ts';
import { type Artifact, type Details, storedGroupId, VERSION_STATES, type Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { checkNotEmpty } from './bodies.ts';
import { ARTIFACTS, GROUPS, sortedPage, VERSIONS } from './paging.ts';

type Filter<T> = (item: T) => boolean;

function matches<T>(wanted: T | undefined, actual: T): boolean {
  return wanted === undefined || wanted === actual;
}

function contains(actual: string | undefined, wanted: string | undefined): boolean {
  return wanted === undefined || actual?.includes(wanted) === true;
}

/** `key` or `key:value`, in any case. */
function labelFilter(label: string): Filter<Details> {
  const [, key, value] = /^([^:]+)(?::(.+))?$/s.exec(label.toLowerCase()) ?? [];
  if (key === undefined) throw badRequest(`The label filter '${label}' must be 'key' or 'key:value'.`);
  return ({ labels = {} }) =>
    Object.entries(labels).some(([name, text]) => name.toLowerCase() === key && matches(value, text.toLowerCase()));
}

function detailsFilter(call: Call): Filter<Details> {
  const labels = call.queryList('labels').map(labelFilter);
  const description = call.query('description');
  return (item) => contains(item.description, description) && labels.every((hasLabel) => hasLabel(item));
}

function idsFilter(call: Call): Filter<Version> {
  const [globalId, contentId] = [call.integer('globalId'), call.integer('contentId')];
  return (version) => matches(globalId, version.globalId) && matches(contentId, version.content.id);
}

/** The body is hashed alone, so a version with references never matches. */
function contentFilter(call: Call): Filter<Version> {
  const text = checkNotEmpty(call.body);
  if (!call.flag('canonical')) {
    const hash = contentHash(text, []);
    return ({ content }) => content.hash === hash;
  }
  const artifactType = call.query('artifactType');
  if (artifactType === undefined) throw badRequest("With 'canonical=true', the 'artifactType' parameter is required.");
  const hash = contentHash(text, [], checkArtifactType(artifactType));
  return ({ content }) => content.canonicalHash === hash;
}

/** The artifacts that `groupId` and `artifactId` leave. Without a `groupId`, every group is searched. */
function artifactsInScope(call: Call, store: Store): Artifact[] {
  const [groupId, artifactId] = [call.query('groupId'), call.query('artifactId')];
  if (groupId === undefined) return store.allArtifacts().filter((artifact) => matches(artifactId, artifact.artifactId));
  if (artifactId === undefined) return store.artifactsIn(storedGroupId(groupId));
  const artifact = store.findArtifact(storedGroupId(groupId), artifactId);
  return artifact === undefined ? [] : [artifact];
}

function versionsOf(artifact: Artifact): Version[] {
  return [...artifact.versions.values()];
}

export const searchHandlers: Handlers = {
  searchGroups(call, store) {
    const groups = [...store.groups.values()].filter(({ groupId }) => matches(call.query('groupId'), groupId));
    return sortedPage(call, groups.filter(detailsFilter(call)), GROUPS);
  },

  searchArtifacts(call, store) {
    const name = call.query('name');
    const anyIds = call.query('globalId') === undefined && call.query('contentId') === undefined;
    const hasIds = idsFilter(call);
    const artifacts = artifactsInScope(call, store)
      .filter(detailsFilter(call))
      .filter((artifact) => contains(artifact.name, name) || contains(artifact.artifactId, name))
      .filter((artifact) => matches(call.query('artifactType'), artifact.artifactType))
      .filter((artifact) => anyIds || versionsOf(artifact).some(hasIds));
    return sortedPage(call, artifacts, ARTIFACTS);
  },

  searchArtifactsByContent(call, store) {
    const hasContent = contentFilter(call);
    const artifacts = artifactsInScope(call, store).filter((artifact) => versionsOf(artifact).some(hasContent));
    return sortedPage(call, artifacts, ARTIFACTS);
  },

  searchVersions(call, store) {
    const state = call.choice('state', VERSION_STATES);
    const versions = artifactsInScope(call, store)
      .filter((artifact) => matches(call.query('artifactType'), artifact.artifactType))
      .flatMap(versionsOf)
      .filter(detailsFilter(call))
      .filter(idsFilter(call))
      .filter((version) => matches(state, version.state) && matches(call.query('version'), version.version))
      .filter((version) => contains(version.name, call.query('name')));
    return sortedPage(call, versions, VERSIONS);
  },

  searchVersionsByContent: (call, store) =>
    sortedPage(call, artifactsInScope(call, store).flatMap(versionsOf).filter(contentFilter(call)), VERSIONS),
};
