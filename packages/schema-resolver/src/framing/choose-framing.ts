import type { SchemaSerializerOptions } from '../options.ts';
import type { Framing } from './framing.ts';
import { solaceFraming } from './solace-headers.ts';

/** The key of the option that gives another framing than Solace's. It is not public. */
export const FRAMING: unique symbol = Symbol.for('serdes-kit.framing');

export function chooseFraming(options: SchemaSerializerOptions & { [FRAMING]?: Framing }): Framing {
  return options[FRAMING] ?? solaceFraming(options.schemaIdHeader);
}
