import { asVersion, json } from '../answers.ts';
import { ignoreNotFound, invalidArgument } from '../errors.ts';
import type { Transport } from '../http/transport.ts';
import { versionPath } from '../paths.ts';
import type { CallOptions, NamedVersionKey, Version, VersionKey } from '../types.ts';

/** To the server, a bare `latest` is only a name. It means the latest here, unless a version really is called that. */
export async function getVersion(transport: Transport, key: VersionKey, options?: CallOptions): Promise<Version> {
  const found = transport.get(versionPath(key), json(asVersion), options);
  if (key.version !== 'latest') return found;
  return (await found.catch(ignoreNotFound)) ?? getVersion(transport, { ...key, version: undefined }, options);
}

/**
 * The path of the version by its own name. A branch's tip skips disabled versions only in some of the server's calls,
 * and may move between two tries of a write, so it is looked up first.
 */
export async function exactPath(transport: Transport, key: VersionKey, options?: CallOptions): Promise<string> {
  const path = versionPath(key);
  if (key.version !== 'latest' && !path.includes('/branch=')) return path;
  return versionPath({ ...key, version: (await getVersion(transport, key, options)).version });
}

/** As `exactPath`, for a change: a forgotten version must not hit the latest. */
export function namedPath(transport: Transport, key: NamedVersionKey, options?: CallOptions): Promise<string> {
  if (typeof key?.version !== 'string') throw invalidArgument('A change must name its version, or "branch=latest".');
  return exactPath(transport, key, options);
}
