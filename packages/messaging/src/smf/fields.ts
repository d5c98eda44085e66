import { PARTITION_KEY_HEADER } from '../headers.ts';
import type { Delivery, Fields } from '../transport.ts';
import type { SmfFields, SmfMessage } from './solclient.ts';

/** solclientjs says that a field is absent with null or undefined, and for the delivery count by throwing. */
function read<T>(get: () => T | null | undefined): T | undefined {
  try {
    return get() ?? undefined;
  } catch {
    return undefined;
  }
}

/** What a received message says beside its payload and headers. */
export function readFields(given: SmfMessage): Fields & Pick<Delivery, 'redelivered' | 'deliveryCount'> {
  const message = given as SmfFields;
  const key = read(() => message.getUserPropertyMap()?.getField(PARTITION_KEY_HEADER)?.getValue());
  return {
    correlationId: read(() => message.getCorrelationId()),
    contentType: read(() => message.getHttpContentType()),
    messageId: read(() => message.getApplicationMessageId()),
    partitionKey: typeof key === 'string' ? key : undefined,
    priority: read(() => message.getPriority()),
    replyTo: read(() => {
      const replyTo = message.getReplyTo();
      return replyTo && `${replyTo.getType() === 'topic' ? 'topic' : 'queue'}://${replyTo.getName()}`;
    }),
    redelivered: read(() => message.isRedelivered()),
    deliveryCount: read(() => message.getDeliveryCount()),
  };
}
