import { mustBeString } from '@serdes-kit/core';
import { json, listOf, objectWith } from '../answers.ts';
import { checkArgument } from '../call-options.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { segment } from '../paths.ts';
import type { CallOptions, RegistryArtifactType } from '../types.ts';

export interface ConfigProperty {
  name: string;
  value: string;
  /** The Java type of the value. */
  type: string;
  label: string;
  description: string;
}

/** The server's run-time settings. All but `artifactTypes` are for administrators. */
export interface ConfigApi {
  list(options?: CallOptions): Promise<ConfigProperty[]>;
  get(name: string, options?: CallOptions): Promise<ConfigProperty>;
  set(name: string, value: string, options?: CallOptions): Promise<void>;
  /** Goes back to the default. */
  reset(name: string, options?: CallOptions): Promise<void>;
  artifactTypes(options?: CallOptions): Promise<RegistryArtifactType[]>;
}

const PATH = '/admin/config/properties';
const asProperty = objectWith<ConfigProperty>('name');
const asTypeNames = json(listOf((value) => objectWith<{ name: string }>('name')(value)?.name));

export function configApi(transport: Transport): ConfigApi {
  const pathOf = (name: string): string => `${PATH}/${segment(name, 'property name')}`;
  return {
    list: (options) => transport.get(PATH, json(listOf(asProperty)), options),
    get: async (name, options) => transport.get(pathOf(name), json(asProperty), options),
    async set(name, value, options) {
      checkArgument(value, mustBeString, 'value');
      return transport.change(withJson('PUT', pathOf(name), { value }), options);
    },
    reset: async (name, options) => transport.delete(pathOf(name), options),
    artifactTypes: (options) => transport.get('/admin/config/artifactTypes', asTypeNames, options),
  };
}
