// The part of Apicurio's API that serializers need, so that their bundle has none of the rest.
import type { Access } from './access.ts';
import type { RegistryClient } from './client.ts';
import { Transport } from './http/transport.ts';
import { artifactsApi } from './resources/artifacts.ts';
import { idsApi } from './resources/ids.ts';
import { rulesApi } from './resources/rules.ts';
import { searchApi } from './resources/search.ts';
import { versionsApi } from './resources/versions.ts';

export type SchemaClient = Pick<RegistryClient, 'ids' | 'versions' | 'artifacts' | 'rules' | 'search' | 'close'>;

export function schemaClient(access: Access): SchemaClient {
  const transport = new Transport(access);
  const versions = versionsApi(transport);
  return {
    ids: idsApi(transport),
    versions,
    artifacts: artifactsApi(transport, versions),
    rules: rulesApi(transport),
    search: searchApi(transport),
    close: () => transport.close(),
  };
}
