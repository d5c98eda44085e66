import { mustBeText } from '@serdes-kit/core';
import { json, listOf, objectWith } from '../answers.ts';
import { checkArgument } from '../call-options.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { segment } from '../paths.ts';
import type { CallOptions, NamedVersionKey, VersionComment, VersionKey } from '../types.ts';
import { exactPath, namedPath } from './version-lookup.ts';

/** Comments on a version. Only its author can change or remove one. */
export interface CommentsApi {
  list(version: VersionKey, options?: CallOptions): Promise<VersionComment[]>;
  create(version: NamedVersionKey, text: string, options?: CallOptions): Promise<VersionComment>;
  update(version: NamedVersionKey, commentId: string, text: string, options?: CallOptions): Promise<void>;
  delete(version: NamedVersionKey, commentId: string, options?: CallOptions): Promise<void>;
}

const asComment = objectWith<VersionComment>('commentId');

function commentBody(text: string): object {
  checkArgument(text, mustBeText, 'text');
  return { value: text };
}

export function commentsApi(transport: Transport): CommentsApi {
  const pathOf = async (key: NamedVersionKey, commentId: string, options?: CallOptions): Promise<string> =>
    `${await namedPath(transport, key, options)}/comments/${segment(commentId, 'commentId')}`;
  return {
    list: async (key, options) =>
      transport.get(`${await exactPath(transport, key, options)}/comments`, json(listOf(asComment)), options),
    async create(key, text, options) {
      const path = `${await namedPath(transport, key, options)}/comments`;
      return transport.send(withJson('POST', path, commentBody(text)), json(asComment), options);
    },
    update: async (key, commentId, text, options) =>
      transport.change(withJson('PUT', await pathOf(key, commentId, options), commentBody(text)), options),
    delete: async (key, commentId, options) => transport.delete(await pathOf(key, commentId, options), options),
  };
}
