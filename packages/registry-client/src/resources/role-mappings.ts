import { mustBeOneOf, mustBeText, mustHaveShape } from '@serdes-kit/core';
import { json, objectWith } from '../answers.ts';
import { checkArgument, checkCallOptions, listRules } from '../call-options.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { listing, readPages } from '../paging.ts';
import { segment } from '../paths.ts';
import type { CallOptions, Listing, ListOptions } from '../types.ts';

export type Role = 'READ_ONLY' | 'DEVELOPER' | 'ADMIN';

export interface RoleMapping {
  principalId: string;
  role: Role;
  principalName?: string | undefined;
}

/** For administrators. Every call is 403 unless the registry keeps roles itself. */
export interface RoleMappingsApi {
  list(options?: ListOptions): Listing<RoleMapping>;
  create(mapping: RoleMapping, options?: CallOptions): Promise<void>;
  get(principalId: string, options?: CallOptions): Promise<RoleMapping>;
  update(principalId: string, role: Role, options?: CallOptions): Promise<void>;
  delete(principalId: string, options?: CallOptions): Promise<void>;
}

const PATH = '/admin/roleMappings';
const mustBeRole = mustBeOneOf('READ_ONLY', 'DEVELOPER', 'ADMIN');
const mustBeMapping = mustHaveShape({ principalId: mustBeText, role: mustBeRole, principalName: mustBeText }, [
  'principalId',
  'role',
]);
const asMapping = objectWith<RoleMapping>('principalId', 'role');

export function roleMappingsApi(transport: Transport): RoleMappingsApi {
  const pathOf = (principalId: string): string => `${PATH}/${segment(principalId, 'principalId')}`;
  return {
    list: (options = {}) =>
      listing(() => {
        checkCallOptions(options, listRules);
        return readPages(transport, { method: 'GET', path: PATH, field: 'roleMappings', item: asMapping }, options);
      }),
    async create(mapping, options) {
      checkArgument(mapping, mustBeMapping, 'mapping');
      return transport.change(withJson('POST', PATH, mapping), options);
    },
    get: async (principalId, options) => transport.get(pathOf(principalId), json(asMapping), options),
    async update(principalId, role, options) {
      checkArgument(role, mustBeRole, 'role');
      return transport.change(withJson('PUT', pathOf(principalId), { role }), options);
    },
    delete: async (principalId, options) => transport.delete(pathOf(principalId), options),
  };
}
