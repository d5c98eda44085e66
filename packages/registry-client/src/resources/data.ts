import { ignore, isBytes, mustBeBoolean } from '@serdes-kit/core';
import { json, objectWith } from '../answers.ts';
import { checkCallOptions } from '../call-options.ts';
import { invalidArgument } from '../errors.ts';
import type { Transport } from '../http/transport.ts';
import type { CallOptions } from '../types.ts';

export interface ImportOptions extends CallOptions {
  /** @default true */
  preserveGlobalIds?: boolean | undefined;
  /** Messages carry content ids, so without this the old ones cannot be read. @default true */
  preserveContentIds?: boolean | undefined;
  /** @default true */
  requireEmptyRegistry?: boolean | undefined;
}

export interface DownloadLink {
  downloadId: string;
  href?: string;
}

/** The whole registry's data, for administrators. For a stream, `timeoutMs` is the longest silence. */
export interface DataApi {
  /** A ZIP file, fetched as it is read: pass it to `stream.pipeline`, or to `import`. */
  export(options?: CallOptions): AsyncIterableIterator<Uint8Array>;
  /** A short-lived link to the same file, for a browser. */
  exportLink(options?: CallOptions): Promise<DownloadLink>;
  /** Loads an export, from its bytes or any stream of them. */
  import(zip: Uint8Array | AsyncIterable<Uint8Array>, options?: ImportOptions): Promise<void>;
  /** Only registries that store their data in Kafka can. */
  snapshot(options?: CallOptions): Promise<{ snapshotId: string }>;
}

const ZIP = 'application/zip';
const ZIP_MAGIC = Uint8Array.of(0x50, 0x4b);
const importRules = {
  preserveGlobalIds: mustBeBoolean,
  preserveContentIds: mustBeBoolean,
  requireEmptyRegistry: mustBeBoolean,
};

export function dataApi(transport: Transport): DataApi {
  return {
    export: (options) =>
      transport.download({ method: 'GET', path: '/admin/export', headers: { accept: ZIP } }, ZIP_MAGIC, options),
    exportLink(options) {
      const request = { method: 'GET', path: '/admin/export', query: { forBrowser: true } } as const;
      return transport.send(request, json(objectWith<DownloadLink>('downloadId')), options);
    },
    async import(zip, options = {}) {
      // A file that fails to open before we are connected must not crash the process; reading it reports the error.
      Object(zip).on?.('error', ignore);
      checkCallOptions(options, importRules);
      if (!(isBytes(zip) || Symbol.asyncIterator in Object(zip))) {
        throw invalidArgument('The data to import must be bytes or a stream of bytes.');
      }
      const { preserveGlobalIds, preserveContentIds, requireEmptyRegistry, ...call } = options;
      const headers = {
        'content-type': ZIP,
        'x-registry-preserve-globalid': preserveGlobalIds?.toString(),
        'x-registry-preserve-contentid': preserveContentIds?.toString(),
      };
      const query = { requireEmptyRegistry };
      return transport.change({ method: 'POST', path: '/admin/import', query, headers, body: zip }, call);
    },
    snapshot(options) {
      const read = json(objectWith<{ snapshotId: string }>('snapshotId'));
      return transport.send({ method: 'POST', path: '/admin/snapshots' }, read, options);
    },
  };
}
