import type { Received, Serialized } from '@serdes-kit/core';
import { callUntil } from '../call.ts';
import { codeOf, isRetryable, reasonOf } from '../errors.ts';
import { REPLY_ERROR_HEADER, REQUEST_ID_PREFIX } from '../headers.ts';
import type { Delivery } from '../transport.ts';
import type { Policy, Work } from './policy.ts';
import type { ReplyOptions } from './types.ts';

/** The work of a responder: handle the request, then send what the handler returned. */
export function replyWork<Request, Reply>(
  { handler, serializer, replySchemaTopic }: ReplyOptions<Request, Reply>,
  policy: Policy<Request>,
): Work<Request> {
  /** Kept while the registry is down, so that the handler does not run again only for its answer to be written. */
  const answers = new WeakMap<Delivery, { reply: Reply }>();

  async function send(delivery: Delivery, reply: Serialized, lost: AbortSignal, request?: Received): Promise<void> {
    try {
      await policy.confirmed('the reply', lost, (signal) =>
        callUntil(signal, (call) => (delivery.reply ? delivery.reply(reply, call) : call.resolve())),
      );
    } catch (error) {
      // Most likely the requester has gone. Trying again would only hold up the requests behind this one.
      policy.report(error, 'none', request);
    }
  }

  return {
    manual: false,

    async handle(value, { accept, reject, release, ...message }, delivery) {
      const answer = answers.get(delivery) ?? { reply: await handler(value, message) };
      if (delivery.reply === undefined) return;
      const topic = replySchemaTopic ?? (message.destination === '' ? 'reply' : `${message.destination}/reply`);
      try {
        const { signal } = message;
        await send(delivery, await serializer.serialize(topic, answer.reply, { signal }), signal, delivery.read());
      } catch (error) {
        if (isRetryable(error)) answers.set(delivery, answer);
        else answers.delete(delivery);
        throw error;
      }
    },

    async onGiveUp(delivery, { error, fault }, signal) {
      if (!delivery.correlationId?.startsWith(REQUEST_ID_PREFIX)) return;
      // What a handler threw is the responder's own business.
      const reason = fault === 'message' ? `${codeOf(error)}: ${reasonOf(error)}` : 'Its handler failed.';
      await send(delivery, { payload: new Uint8Array(), headers: { [REPLY_ERROR_HEADER]: reason } }, signal);
    },
  };
}
