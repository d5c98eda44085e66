import { json, objectWith } from '../answers.ts';
import { hasCode } from '../errors.ts';
import type { Transport } from '../http/transport.ts';
import type { CallOptions, Labels } from '../types.ts';

export interface SystemInfo {
  name: string;
  /** Says nothing of features: Solace and Apicurio number their releases differently. */
  version: string;
  description?: string;
  builtOn?: string;
}

/** -1 is no limit. */
export interface ResourceLimits {
  maxTotalSchemasCount?: number;
  maxSchemaSizeBytes?: number;
  maxArtifactsCount?: number;
  maxVersionsPerArtifactCount?: number;
  maxArtifactPropertiesCount?: number;
  maxPropertyKeySizeBytes?: number;
  maxPropertyValueSizeBytes?: number;
  maxArtifactLabelsCount?: number;
  maxLabelSizeBytes?: number;
  maxArtifactNameLengthChars?: number;
  maxArtifactDescriptionLengthChars?: number;
  maxRequestsPerSecondCount?: number;
}

export interface UiConfig {
  ui?: { contextPath?: string; navPrefixPath?: string; oaiDocsUrl?: string };
  auth: { type?: 'none' | 'basic' | 'oidc'; rbacEnabled: boolean; obacEnabled: boolean; options?: Labels };
  features?: {
    readOnly?: boolean;
    breadcrumbs?: boolean;
    roleManagement?: boolean;
    settings?: boolean;
    deleteGroup?: boolean;
    deleteArtifact?: boolean;
    deleteVersion?: boolean;
    draftMutability?: boolean;
  };
}

export interface UserInfo {
  /** Empty when nobody is signed in. */
  username?: string;
  displayName?: string;
  admin?: boolean;
  developer?: boolean;
  viewer?: boolean;
}

/** These calls need no credentials, so their success does not prove a login; the fields of `me()` do. */
export interface SystemApi {
  info(options?: CallOptions): Promise<SystemInfo>;
  /** Empty on a server that no longer has this call. */
  limits(options?: CallOptions): Promise<ResourceLimits>;
  uiConfig(options?: CallOptions): Promise<UiConfig>;
  me(options?: CallOptions): Promise<UserInfo>;
}

export function systemApi(transport: Transport): SystemApi {
  const info: SystemApi['info'] = (options) =>
    transport.get('/system/info', json(objectWith<SystemInfo>('name', 'version')), options);
  return {
    info,
    async limits(options) {
      try {
        return await transport.get('/system/limits', json(objectWith<ResourceLimits>()), options);
      } catch (error) {
        if (!hasCode(error, 'WRONG_URL')) throw error;
        // This fails too if the address is what is wrong.
        await info(options);
        return {};
      }
    },
    uiConfig: (options) => transport.get('/system/uiConfig', json(objectWith<UiConfig>()), options),
    me: (options) => transport.get('/users/me', json(objectWith<UserInfo>()), options),
  };
}
