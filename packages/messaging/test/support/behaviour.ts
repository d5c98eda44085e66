import { describeConsuming } from './consuming.ts';
import { describeOperating } from './operating.ts';
import { describeSending } from './sending.ts';

/** What every transport with a queue must do, on a test peer and on a real broker alike. See `openScene` for `open`. */
export function describeTransport(name, open) {
  describeConsuming(name, open);
  describeSending(name, open);
  describeOperating(name, open);
}
