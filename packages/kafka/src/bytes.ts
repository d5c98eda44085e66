import { PayloadView } from '@serdes-kit/core/platform';
import type { KafkaBytes } from './message.ts';

/** The same memory, as the clients take it. */
export function toKafkaBytes(bytes: Uint8Array): KafkaBytes {
  // Confluent's client sends bytes that have no memory behind them as null, which deletes the key.
  if (bytes.length === 0) return new PayloadView(new ArrayBuffer(1), 0, 0) as KafkaBytes;
  if (Object.getPrototypeOf(bytes) === PayloadView.prototype) return bytes as KafkaBytes;
  return new PayloadView(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length) as KafkaBytes;
}
