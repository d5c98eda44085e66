import { type Finding, type Findings, type SchemaDocument, SerializationError, type Sides } from '@serdes-kit/core';
import { isSameDocument } from '@serdes-kit/schema-resolver/internal';
import { linkSchema } from '../validation/validator.ts';
import { registryDifferences } from './apicurio/differences.ts';
import { inclusionBreaks } from './inclusion/inclusion.ts';

export { registryDraft } from './apicurio/drafts.ts';
export { loadFacet, rootOf } from './apicurio/load.ts';
export { registryDifferences };

/** A change that harms no data, but that the registry would refuse all the same. */
function registryRefusals(reader: SchemaDocument, writer: SchemaDocument, sides: Sides): Finding[] {
  try {
    return registryDifferences(reader, writer).map(({ description, context }) => ({
      path: [...context.replace(/\/\[ref [^\]]*\]/g, '').matchAll(/\/(?:properties|items)(\/[^/]*)|\/allItemSchema/g)]
        .map(([, field]) => field ?? '/*')
        .join(''),
      explanation: `The ${sides.reader} schema accepts the data, but the registry's rule refuses this change (${description}).`,
    }));
  } catch (error) {
    // The registry has no verdict on drafts after 7.
    if (error instanceof SerializationError) return [];
    throw error;
  }
}

export function compareJson(reader: SchemaDocument, writer: SchemaDocument, sides: Sides): Findings {
  const [readerNode, writerNode] = [linkSchema(reader), linkSchema(writer)];
  if (isSameDocument(reader, writer)) return { breaks: [] };
  const breaks = inclusionBreaks(readerNode, writerNode, sides);
  return { breaks: breaks.length > 0 ? breaks : registryRefusals(reader, writer, sides) };
}
