import { Slots, untilAborted } from '@serdes-kit/core';
import { betweenCalls, startBackgroundTimer } from '@serdes-kit/core/platform';
import type { Access } from '../access.ts';
import { type AnswerReader, noContent } from '../answers.ts';
import { checkCallOptions } from '../call-options.ts';
import { hasCode, RegistryError } from '../errors.ts';
import { isOidc } from '../options.ts';
import type { CallOptions } from '../types.ts';
import { Attempt, type StartTimer } from './attempt.ts';
import { basicHeader, type Credentials, headerFromUrl, tokenCredentials } from './auth.ts';
import { type Incoming, type Outgoing, readAnswer } from './connections.ts';
import { APICURIO, type Dialect } from './dialect.ts';
import { OidcCredentials } from './oidc.ts';
import { connectionError, errorFromAnswer, unexpectedAnswer } from './problems.ts';
import { redirected } from './redirects.ts';
import { queryText, type Request } from './request.ts';
import { backoff, hadNoEffect, isTransient } from './retry.ts';
import { Secrets } from './secrets.ts';
import { Upload } from './upload.ts';

const MAX_ERROR_BYTES = 1 << 20;

/** Takes over a successful answer, and must end the attempt when done with it. */
type Receiver<T> = (incoming: Incoming, attempt: Attempt) => Promise<T>;

/** Sends requests to one registry: in turn, signed in, within a deadline, and again where that is safe. */
export class Transport {
  /** The API's address, without credentials. */
  readonly url: string;
  readonly #origin: string;
  readonly #basePath: string;
  readonly #dialect: Dialect;
  readonly #headers: Outgoing['headers'];
  readonly #access: Access;
  readonly #settings: Access['settings'];
  readonly #secrets = new Secrets();
  readonly #credentials: Credentials;
  readonly #slots: Slots;
  /** Our sockets never keep the process alive, so these timers decide whether a call does. */
  readonly #startTimer: StartTimer;
  #answersSeen = 0;

  constructor(access: Access, dialect: Dialect = APICURIO) {
    const headers = Object.entries(access.headers).map(([name, value]) => [name.toLowerCase(), value]);
    this.#headers = {
      accept: 'application/json, */*',
      'user-agent': 'serdes-kit',
      ...dialect.headers,
      ...Object.fromEntries(headers),
    };
    this.#secrets.add(...Object.values(access.headers));
    this.#access = access;
    this.#dialect = dialect;
    this.#origin = access.url.origin;
    this.#basePath = access.url.pathname.replace(/\/+$/, '') || dialect.usualPath;
    this.url = this.#origin + this.#basePath;
    this.#settings = access.settings;
    this.#startTimer = access.isInBackground ? startBackgroundTimer : (callback, delay) => setTimeout(callback, delay);
    // A request that the host cancels would never give its slot back. Such a host bounds the connections itself.
    this.#slots = new Slots(() => (betweenCalls === 'cancels' ? Infinity : this.#settings.maxConnections));
    this.#credentials = this.#credentialsFrom(access);
  }

  #credentialsFrom({ url, auth, proxy, connections, tokenConnections = connections }: Access): Credentials {
    const secrets = this.#secrets;
    if (proxy !== undefined) headerFromUrl(proxy, secrets);
    if (isOidc(auth)) return new OidcCredentials(auth, tokenConnections, secrets, this.#settings.timeoutMs);
    const { token, username, password = '' } = (auth ?? {}) as Record<string, string | undefined>;
    if (token !== undefined) return tokenCredentials({ token }, secrets);
    const header = username === undefined ? headerFromUrl(url, secrets) : basicHeader(username, password, secrets);
    return { header: () => header };
  }

  /** Sends a request and reads its whole answer. */
  send<T>(request: Request, read: AnswerReader<T>, options?: CallOptions): Promise<T> {
    return this.#retry(request, options, async (incoming, attempt) => {
      const { maxResponseBytes } = this.#settings;
      const answer = await readAnswer(incoming, maxResponseBytes);
      attempt.end();
      if (answer === undefined) {
        const message = `${attempt.call} answered with more than ${maxResponseBytes} bytes ("maxResponseBytes").`;
        throw new RegistryError('RESPONSE_TOO_LARGE', message, { status: incoming.status });
      }
      const result = read(answer);
      if (result === undefined) throw unexpectedAnswer(answer, attempt.call, this.#dialect);
      return result;
    });
  }

  get<T>(path: string, read: AnswerReader<T>, options?: CallOptions): Promise<T> {
    return this.send({ method: 'GET', path }, read, options);
  }

  /** Sends a request whose answer has no body. */
  async change(request: Request, options?: CallOptions): Promise<void> {
    await this.send(request, noContent, options);
  }

  delete(path: string, options?: CallOptions): Promise<void> {
    return this.change({ method: 'DELETE', path }, options);
  }

  /** Streams an answer that must begin with `magic`. The clock runs only while we wait for the server. */
  async *download(request: Request, magic: Uint8Array, options?: CallOptions): AsyncGenerator<Uint8Array> {
    const [incoming, attempt] = await this.#retry(request, options, async (...opened) => opened);
    let size = 0;
    try {
      for await (const chunk of incoming.body) {
        if (!magic.subarray(size, size + chunk.length).every((byte, index) => byte === chunk[index])) break;
        size += chunk.length;
        attempt.stopClock();
        yield chunk;
        attempt.startClock();
      }
      if (size < magic.length) throw unexpectedAnswer(incoming, attempt.call);
    } catch (error) {
      throw this.#translate(error, attempt);
    } finally {
      attempt.end();
    }
  }

  /** Waits between tries, unless the call is aborted or the client closed. */
  async wait(milliseconds: number, { signal }: CallOptions = {}): Promise<void> {
    const waiting = new Attempt('', 0, [signal, this.#access.closing], this.#startTimer);
    let timer: ReturnType<StartTimer> | undefined;
    const elapsed = new Promise<void>((resolve) => {
      timer = this.#startTimer(resolve, milliseconds);
    });
    try {
      await untilAborted(elapsed, waiting.signal);
    } finally {
      clearTimeout(timer);
      waiting.end();
    }
  }

  close(): Promise<void> {
    return this.#access.close();
  }

  async #retry<T>(request: Request, options: CallOptions | undefined, receive: Receiver<T>): Promise<T> {
    checkCallOptions(options);
    const { signal, timeoutMs = this.#settings.timeoutMs } = options ?? {};
    const { method, path, repeatable = method !== 'POST' } = request;
    const upload = new Upload(request.body);
    const signals = [signal, this.#access.closing];
    let mayBeApplied = false;
    for (let tries = 1; ; tries++) {
      const attempt = new Attempt(`${method} ${this.url}${path}`, timeoutMs, signals, this.#startTimer);
      try {
        return await receive(await this.#open(request, upload, attempt), attempt);
      } catch (thrown) {
        const error = this.#translate(thrown, attempt);
        attempt.end();
        signal?.throwIfAborted();
        // An earlier try deleted it, and only the answer was lost.
        if (method === 'DELETE' && mayBeApplied && hasCode(error, 'NOT_FOUND')) return undefined as T;
        if (!(error instanceof RegistryError) || !isTransient(error)) throw error;
        mayBeApplied ||= attempt.sent && !hadNoEffect(error);
        if (mayBeApplied && !repeatable) error.message += ' The write may have been applied, so it was not repeated.';
        if ((mayBeApplied && !repeatable) || upload.spent || tries >= this.#settings.attempts) throw error;
        await this.wait(backoff(this.#settings.backoffMs, tries, error.retryAfterMs), options);
      }
    }
  }

  #translate(thrown: unknown, attempt: Attempt): unknown {
    if (thrown instanceof RegistryError) return thrown;
    return attempt.signal.aborted ? attempt.signal.reason : connectionError(thrown, attempt.call, this.#secrets);
  }

  /** One try, up to the headers of a successful answer. */
  async #open(request: Request, upload: Upload, attempt: Attempt): Promise<Incoming> {
    await this.#takeTurn(attempt);
    let incoming = await this.#exchange(request, upload, attempt);
    if (incoming.status === 401 && this.#credentials.refused !== undefined && !upload.spent) {
      await readAnswer(incoming, MAX_ERROR_BYTES);
      incoming = await this.#exchange(request, upload, attempt);
    }
    if (incoming.status >= 200 && incoming.status < 300) return incoming;
    const answer = (await readAnswer(incoming, MAX_ERROR_BYTES)) ?? { ...incoming, body: new Uint8Array() };
    throw errorFromAnswer(answer, attempt.call, this.#secrets, this.#dialect, request.readsSchema);
  }

  /** A long queue is no timeout while it moves. Behind a registry that hangs, all who wait fail together. */
  async #takeTurn(attempt: Attempt): Promise<void> {
    let answersBefore = this.#answersSeen;
    attempt.startClock(() => {
      const hasMoved = this.#answersSeen > answersBefore;
      answersBefore = this.#answersSeen;
      return hasMoved;
    });
    await this.#slots.hold(attempt.signal);
    attempt.startClock();
  }

  async #exchange(request: Request, upload: Upload, attempt: Attempt): Promise<Incoming> {
    const { signal } = attempt;
    const authorization = await untilAborted(Promise.resolve(this.#credentials.header()), signal);
    let outgoing: Outgoing = {
      origin: this.#origin,
      path: this.#basePath + request.path + queryText(request.query),
      method: request.method,
      headers: { ...this.#headers, ...request.headers, authorization },
      body: upload.bodyFor(attempt),
    };
    for (let followed = 0; ; followed++) {
      attempt.sent = true;
      // undici notices an abort only once it has connected.
      const incoming = await untilAborted(this.#access.connections.open(outgoing, signal), signal);
      this.#answersSeen++;
      if (incoming.status === 401) this.#credentials.refused?.(authorization);
      const next = upload.spent ? undefined : redirected(outgoing, incoming, followed, attempt.call);
      if (next === undefined) return incoming;
      await readAnswer(incoming, MAX_ERROR_BYTES);
      outgoing = next;
    }
  }
}
