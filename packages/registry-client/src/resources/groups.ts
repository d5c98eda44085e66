import { mustBeText, mustHaveShape } from '@serdes-kit/core';
import { asGroup, json } from '../answers.ts';
import { checkArgument, checkCallOptions, groupSortRules } from '../call-options.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { listing, readPages } from '../paging.ts';
import { checkId, groupPath } from '../paths.ts';
import type { CallOptions, Group, GroupDetails, GroupSortField, Listing, SortOptions } from '../types.ts';
import { groupDetailRules } from './content.ts';

/** The default group has no record: it is not listed, and `get('default')` is not found. */
export interface GroupsApi {
  list(options?: SortOptions<GroupSortField>): Listing<Group>;
  create(body: GroupDetails & { groupId: string }, options?: CallOptions): Promise<Group>;
  get(groupId: string, options?: CallOptions): Promise<Group>;
  /** Replaces both the description and the labels. */
  update(groupId: string, body: GroupDetails, options?: CallOptions): Promise<void>;
  /** Removes the group's artifacts too. */
  delete(groupId: string, options?: CallOptions): Promise<void>;
}

export function groupsApi(transport: Transport): GroupsApi {
  const pathOf = (groupId: string): string => groupPath(checkId(groupId, 'groupId'));
  return {
    list: (options = {}) =>
      listing(() => {
        checkCallOptions(options, groupSortRules);
        const query = { order: options.order, orderby: options.orderBy };
        return readPages(transport, { method: 'GET', path: '/groups', query, field: 'groups', item: asGroup }, options);
      }),
    async create(body, options) {
      checkArgument(body, mustHaveShape({ ...groupDetailRules, groupId: mustBeText }), 'body');
      checkId(body.groupId, 'groupId');
      return transport.send(withJson('POST', '/groups', body), json(asGroup), options);
    },
    get: async (groupId, options) => transport.get(pathOf(groupId), json(asGroup), options),
    update: async (groupId, body, options) => transport.change(withJson('PUT', pathOf(groupId), body), options),
    delete: async (groupId, options) => transport.delete(pathOf(groupId), options),
  };
}
