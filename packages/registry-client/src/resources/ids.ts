import { asReferences, json, schemaText } from '../answers.ts';
import { checkCallOptions } from '../call-options.ts';
import type { Answer } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { checkInt64, segment } from '../paths.ts';
import type { CallOptions, Int64, Reference, RegistryArtifactType } from '../types.ts';
import {
  type ContentOptions,
  contentRequest,
  contentRules,
  type ReferencesOptions,
  referencesRules,
} from './content.ts';

export interface TypedContent {
  content: string;
  artifactType: RegistryArtifactType | undefined;
  deprecated: boolean;
}

/** Schemas by content id, global id or hash. */
export interface IdsApi {
  /** The text that a message's schema id names. It is served whatever the state of its versions. */
  getContentById(contentId: Int64, options?: CallOptions): Promise<string>;
  referencesByContentId(contentId: Int64, options?: CallOptions): Promise<Reference[]>;
  /** A disabled version or a draft is not found. */
  getContentByGlobalId(globalId: Int64, options?: ContentOptions): Promise<string>;
  /** The same text, with its type and whether it is deprecated. */
  getTypedContentByGlobalId(globalId: Int64, options?: ContentOptions): Promise<TypedContent>;
  referencesByGlobalId(globalId: Int64, options?: ReferencesOptions): Promise<Reference[]>;
  /** `hash` is the SHA-256, in hex, of the text followed by its references. */
  getContentByHash(hash: string, options?: CallOptions): Promise<string>;
  referencesByHash(hash: string, options?: CallOptions): Promise<Reference[]>;
}

function typedContent(answer: Answer): TypedContent | undefined {
  const content = schemaText(answer);
  if (content === undefined) return undefined;
  const artifactType = answer.headers['x-registry-artifacttype']?.toString();
  return { content, artifactType, deprecated: answer.headers['x-registry-deprecated'] === 'true' };
}

export function idsApi(transport: Transport): IdsApi {
  const byContentId = (id: Int64): string => `/ids/contentIds/${checkInt64(id, 'contentId')}`;
  const byGlobalId = (id: Int64): string => `/ids/globalIds/${checkInt64(id, 'globalId')}`;
  const byHash = (hash: string): string => `/ids/contentHashes/${segment(hash, 'hash')}`;

  const api: IdsApi = {
    getContentById: async (id, options) => transport.get(byContentId(id), schemaText, options),
    referencesByContentId: async (id, options) =>
      transport.get(`${byContentId(id)}/references`, json(asReferences), options),
    getContentByGlobalId: async (id, options) => (await api.getTypedContentByGlobalId(id, options)).content,
    async getTypedContentByGlobalId(id, options = {}) {
      checkCallOptions(options, contentRules);
      const { references, ...call } = options;
      const request = contentRequest(byGlobalId(id), references, { returnArtifactType: true });
      return transport.send(request, typedContent, call);
    },
    async referencesByGlobalId(id, options = {}) {
      checkCallOptions(options, referencesRules);
      const { refType, ...call } = options;
      const path = `${byGlobalId(id)}/references`;
      return transport.send({ method: 'GET', path, query: { refType } }, json(asReferences), call);
    },
    getContentByHash: async (hash, options) => transport.get(byHash(hash), schemaText, options),
    referencesByHash: async (hash, options) => transport.get(`${byHash(hash)}/references`, json(asReferences), options),
  };
  return api;
}
