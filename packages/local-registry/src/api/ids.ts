import type { Call, Handlers } from '../http/call.ts';
import { json, type Reply } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import type { Content } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { inboundReferences, isInbound, versionContent } from './content.ts';

function contentNotFound(key: string): Problem {
  return new Problem(404, 'ContentNotFound', `No content with ID '${key}' was found.`);
}

function contentById(call: Call, store: Store): Content {
  const content = store.contents.byId(call.pathId('contentId'));
  if (content === undefined) throw contentNotFound(call.path('contentId'));
  return content;
}

function contentByHash(call: Call, store: Store): Content {
  const content = store.contents.byHash(call.path('contentHash'));
  if (content === undefined) throw contentNotFound(call.path('contentHash'));
  return content;
}

function bytes(content: Content): Reply {
  if (content.isDraft) throw contentNotFound(String(content.id));
  return { status: 200, headers: { 'content-type': 'application/octet-stream' }, body: content.text };
}

export const idHandlers: Handlers = {
  getContentById: (call, store) => bytes(contentById(call, store)),
  referencesByContentId: (call, store) => json(contentById(call, store).references),
  getContentByHash: (call, store) => bytes(contentByHash(call, store)),
  referencesByContentHash: (call, store) => json(contentByHash(call, store).references),

  getContentByGlobalId(call, store) {
    const version = store.versionByGlobalId(call.pathId('globalId'));
    if (version.state === 'DISABLED' || version.state === 'DRAFT') {
      throw new Problem(404, 'ArtifactNotFound', `The version with global ID ${version.globalId} is ${version.state}.`);
    }
    return versionContent(call, store, version, { version: version.version });
  },

  referencesByGlobalId(call, store) {
    const globalId = call.pathId('globalId');
    if (!isInbound(call)) return json(store.versionByGlobalId(globalId, 'ArtifactNotFound').content.references);
    const { artifact, version } = store.versionByGlobalId(globalId);
    return inboundReferences(store, { ...artifact, version });
  },
};
