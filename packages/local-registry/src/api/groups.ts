import type { Handlers } from '../http/call.ts';
import { json, NO_CONTENT } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import { touch } from '../store/model.ts';
import { GROUPS, sortedPage } from './paging.ts';
import { groupView } from './views.ts';

export const groupHandlers: Handlers = {
  listGroups: (call, store) => sortedPage(call, [...store.groups.values()], GROUPS),
  getGroupById: (call, store) => json(groupView(store.group(call.path('groupId')))),

  createGroup(call, store) {
    const body = call.json();
    const groupId = body.requiredText('groupId');
    const details = { description: body.text('description'), labels: body.labels(), modifiedBy: undefined };
    if (store.groups.has(groupId)) throw new Problem(409, 'GroupAlreadyExists', `Group '${groupId}' already exists.`);
    return json(groupView(Object.assign(store.ensureGroup(groupId, call.user), details)));
  },

  updateGroupById(call, store) {
    const body = call.json();
    const group = store.group(call.path('groupId'));
    touch(Object.assign(group, { description: body.text('description'), labels: body.labels() }), call.user);
    return NO_CONTENT;
  },

  deleteGroupById(call, store) {
    const { groupId } = store.group(call.path('groupId'));
    store.deleteArtifacts(store.artifactsIn(groupId));
    store.groups.delete(groupId);
    return NO_CONTENT;
  },
};
