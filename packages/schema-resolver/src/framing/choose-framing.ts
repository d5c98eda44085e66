import { wrongOption } from '@serdes-kit/core';
import type { SchemaSerializerOptions } from '../options.ts';
import type { SchemaStore } from '../stores/store.ts';
import { FRAMING, type Framing } from './framing.ts';
import { solaceFraming } from './solace-headers.ts';

export function chooseFraming(
  { framing, schemaIdHeader }: SchemaSerializerOptions,
  store: Pick<SchemaStore, 'framing'>,
): Framing {
  const chosen: Framing | undefined = framing === undefined ? store.framing : Reflect.get(framing, FRAMING);
  if (chosen === undefined) return solaceFraming(schemaIdHeader);
  if (schemaIdHeader === undefined) return chosen;
  throw wrongOption('schemaIdHeader', `is for Solace's headers, and ${chosen.name} writes none.`);
}
