import type { Call, Handlers } from '../http/call.ts';
import { json, text } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import type { Version } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { isLive, SCHEMA_TYPES, schemaView } from './model.ts';

/** The versions, in any state, that have the schema with the id in the path. The id is the `contentId`. */
function holdersOf(call: Call, store: Store): [Version, ...Version[]] {
  const id = call.pathId('id');
  const [first, ...others] = store.allVersions().filter(({ content }) => content.id === id && !content.isDraft);
  if (first === undefined) throw new Problem(404, 'ContentNotFound', `There is no schema with id ${id}.`);
  return [first, ...others];
}

export const schemaHandlers: Handlers = {
  getSchemaTypes: () => json(SCHEMA_TYPES),

  getSchema(call, store) {
    const [{ content, artifact }] = holdersOf(call, store);
    return json(schemaView(store, content, artifact.artifactType));
  },

  getSchemaText(call, store) {
    const [{ content }] = holdersOf(call, store);
    return text(content.text, { 'content-type': content.contentType });
  },

  getSchemaVersions(call, store) {
    const versions = holdersOf(call, store).filter((version) => isLive(version) || call.flag('deleted'));
    return json(versions.map(({ artifact, position }) => ({ subject: artifact.artifactId, version: position })));
  },
};
