import type { Headers } from '@serdes-kit/core';
import { type TracingChannel, tracingChannel } from '@serdes-kit/core/platform';
import type { Transport } from './transport.ts';

/** The tracing channel (see `node:diagnostics_channel`) around each publish and each request. */
export const PUBLISH_CHANNEL = 'serdes-kit:publish';
/** The tracing channel around each try to read and handle a message. */
export const HANDLE_CHANNEL = 'serdes-kit:handle';

export interface PublishTrace {
  readonly protocol: Transport['protocol'];
  readonly destination: string;
  /** The application's own headers. What a subscriber to `start` adds here is sent too. */
  readonly headers: Record<string, unknown>;
  /** Set by Node when the call has failed. */
  readonly error?: unknown;
}

export interface HandleTrace {
  readonly protocol: Transport['protocol'];
  readonly destination: string;
  readonly headers: Headers;
  readonly attempt: number;
  /** Set by Node when the deserializer or the handler has failed. */
  readonly error?: unknown;
}

export const publishChannel: TracingChannel = tracingChannel(PUBLISH_CHANNEL);
export const handleChannel: TracingChannel = tracingChannel(HANDLE_CHANNEL);
