/** A message's headers (user properties), by name. */
export type Headers = Readonly<Record<string, unknown>>;

/** What a serializer makes. In `headers` a long id is a bigint and a string id is a string. */
export interface Serialized {
  /** Never in shared memory, so `fetch`, `Response` and `Blob` take it. */
  // biome-ignore lint/suspicious/noExplicitAny: `ArrayBuffer` would refuse the plain Uint8Array of a user's own serializer.
  payload: Uint8Array & { readonly buffer: any };
  headers: Headers;
}

/** What a deserializer takes. A text payload is read as its UTF-8 bytes. */
export interface Received {
  payload: Uint8Array | string;
  headers: Headers;
  destination?: string | undefined;
}

/** What our own deserializers take: also the body of a `Response`, and headers in a `Map`. */
export interface ReceivedLike {
  payload: Uint8Array | ArrayBuffer | string;
  headers: Headers | ReadonlyMap<string, unknown>;
  destination?: string | undefined;
}

/** The registry's `contentId` (not its `globalId`). A string holds it in decimal. */
export type SchemaId = bigint | number | string;

export interface ArtifactReference {
  /** @default 'default' */
  groupId?: string | undefined;
  artifactId: string;
  version?: string | number | undefined;
}

export interface CallOptions {
  /** Aborting rejects this call with the signal's reason. Other calls that share its look-up go on. */
  signal?: AbortSignal | undefined;
}

/** Turns values into messages. A `Publisher` takes any of these, also one of your own. */
export interface Serializer<T> extends AsyncDisposable {
  /** Checks and encodes the value. `destination` is the topic or queue, by which the schema is chosen. */
  serialize(destination: string, value: T, call?: CallOptions): Promise<Serialized>;
  /** Uses the cached schema, even past its age. With none it throws `SCHEMA_NOT_LOADED` and starts the look-up. */
  serializeSync(destination: string, value: T): Serialized;
  /** Loads the destination's schema, so that `serializeSync` works for it. */
  preload(destination: string, call?: CallOptions): Promise<void>;
  close(): Promise<void>;
}

/** Turns messages into values. A consumer takes any of these, also one of your own. */
export interface Deserializer<T> extends AsyncDisposable {
  /** Decodes and checks the message, and first looks its schema up if that is not cached. */
  deserialize(message: Received, call?: CallOptions): Promise<T>;
  /** Uses the cached schema. With none it throws `SCHEMA_NOT_LOADED` and starts the look-up. */
  deserializeSync(message: Received): T;
  /** Loads one schema, or the versions of an artifact (all, unless it names one), for `deserializeSync`. */
  preload(schemas: SchemaId | ArtifactReference, call?: CallOptions): Promise<void>;
  close(): Promise<void>;
}
