import { constants } from 'node:buffer';
import {
  checkOptions,
  mustBeIntegerFrom,
  mustBeListOf,
  mustBeOneOf,
  mustBeText,
  mustHaveShape,
  type OptionRules,
  optionRule,
} from '@serdes-kit/core';
import { checkDistinct, readSchemaFiles } from '@serdes-kit/schema-tools/internal';
import { loadFormats } from '@serdes-kit/schema-tools/internal/formats';
import { registryApi } from './api/index.ts';
import { confluentApi } from './ccompat/index.ts';
import { type LocalRegistryUser, ROLES } from './http/auth.ts';
import { mustBeOrigin } from './http/cors.ts';
import { createDispatcher } from './http/dispatch.ts';
import { BASE_PATH } from './http/operations.ts';
import { listen } from './http/server.ts';
import { seed } from './seed.ts';
import { Store } from './store/store.ts';

export interface LocalRegistryOptions {
  /**
   * The port to listen on, always at 127.0.0.1.
   *
   * @default 0, which takes a free one.
   */
  port?: number | undefined;
  /**
   * A folder of `.avsc` and `.json` schemas to start with, as a path or a file URL. Each file becomes an artifact in the
   * default group, named by its path in the folder without the extension: `shop/users.avsc` is `shop/users`.
   * In a folder that `serdes-kit pull` wrote, each file keeps its group, id and references.
   *
   * @default None: the registry starts empty.
   */
  schemas?: string | URL | undefined;
  /**
   * Who may sign in, with Basic authentication.
   *
   * @default No sign-in: anyone may do anything.
   */
  users?: readonly LocalRegistryUser[] | undefined;
  /**
   * A request body that is larger, as sent or once decompressed, is answered with 413.
   *
   * @default 16 MiB
   */
  maxBodyBytes?: number | undefined;
  /**
   * The origins whose pages may call the registry from a browser, such as `http://localhost:5173`. `*` allows any.
   *
   * @default None.
   */
  cors?: readonly string[] | undefined;
}

export interface LocalRegistry extends AsyncDisposable {
  /** The base URL of the REST API, ending in `/apis/registry/v3`. */
  readonly url: string;
  /** The base URL of Confluent's API over the same schemas, ending in `/apis/ccompat/v7`. */
  readonly confluentUrl?: string;
  /** The paths of the files in `schemas` that were not taken for schemas, such as sample records. */
  readonly passedOver?: readonly string[];
  /** Drops every connection and frees the port. What the registry held is lost. */
  close(): Promise<void>;
}

const optionRules: OptionRules<LocalRegistryOptions> = {
  port: mustBeIntegerFrom(0, 65_535),
  schemas: optionRule('a path or a file URL', (value) =>
    value instanceof URL ? value.protocol === 'file:' : typeof value === 'string' && value !== '',
  ),
  users: mustBeListOf(
    mustHaveShape({ username: mustBeText, password: mustBeText, role: mustBeOneOf(...ROLES) }, [
      'username',
      'password',
      'role',
    ]),
  ),
  maxBodyBytes: mustBeIntegerFrom(1, constants.MAX_STRING_LENGTH),
  cors: mustBeListOf(mustBeOrigin),
};

/** Starts an in-memory schema registry on loopback. It is for demos and tests, not for production. */
export async function startLocalRegistry(
  options: LocalRegistryOptions = {},
): Promise<LocalRegistry & { readonly confluentUrl: string }> {
  checkOptions(options, optionRules);
  const store = new Store();
  await loadFormats();
  const { files, passedOver } = await readSchemaFiles(options.schemas === undefined ? [] : [options.schemas]);
  checkDistinct(files);
  seed(store, files);
  const dispatch = createDispatcher(store, [registryApi, confluentApi], options.users);
  const { port = 0, maxBodyBytes = 16 * 1024 * 1024, cors = [] } = options;
  const { origin, close } = await listen({ port, maxBodyBytes, cors }, dispatch);
  return {
    url: origin + BASE_PATH,
    confluentUrl: origin + confluentApi.basePath,
    passedOver,
    close,
    [Symbol.asyncDispose]: close,
  };
}
