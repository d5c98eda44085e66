import { type LocalSchema, type SchemaDocument, SerializationError } from '@serdes-kit/core';
import { giveWarnings, type SchemaSource, type WarningOptions } from '@serdes-kit/schema-resolver/internal';
import { encodesAlike } from './schema/equality.ts';
import { linkSchema } from './schema/local-schema.ts';
import { type AvroType, isNamed, namedTypes } from './schema/model.ts';
import { type Name, scanNames } from './schema/names.ts';
import { parseAvroSchema } from './schema/parse.ts';
import { renderInParts, renderWhole } from './schema/render.ts';
import { parseSchemaJson } from './schema/schema-json.ts';
import { schemaWarnings } from './schema/warnings.ts';

function isMissingReference(error: unknown): boolean {
  return error instanceof SerializationError && error.code === 'MISSING_REFERENCE';
}

/** A schema that the application gave. It may use names that only the registry's version of it defines. */
export class ApplicationSchema {
  readonly #written: LocalSchema;
  /** Absent while some name is undefined. */
  readonly #type: AvroType | undefined;

  constructor(source: SchemaSource) {
    this.#written = linkSchema(source);
    try {
      this.#type = parseAvroSchema(this.#written);
    } catch (error) {
      if (!isMissingReference(error)) throw error;
    }
  }

  /** The name of the top-level type, if it has one. */
  get name(): Name | undefined {
    if (this.#type !== undefined) return isNamed(this.#type) ? this.#type : undefined;
    const json = parseSchemaJson(this.#written.text);
    return scanNames(json).definitions.find((definition) => definition.json === json)?.name;
  }

  /** `subject` starts each sentence. */
  giveWarnings(subject: string, options: WarningOptions & { logicalTypes?: object | undefined }): void {
    giveWarnings(subject, () => schemaWarnings(this.#written, Object.keys(options.logicalTypes ?? {})), options);
  }

  /** Throws `MISSING_REFERENCE` when a name is neither defined here nor in `stored`. */
  resolve(stored?: AvroType): AvroType {
    return this.#type ?? parseAvroSchema(this.#written, { supplied: stored === undefined ? [] : namedTypes(stored) });
  }

  /** What is registered and looked up. A text that already has the wanted form is kept, as its id follows from it. */
  toRegistryForm(dereferenced: boolean): LocalSchema {
    if (this.#type === undefined) return this.#written;
    const isOneText = this.#written.references.length === 0;
    if (dereferenced) return isOneText ? this.#written : renderWhole(this.#type);
    const parts = renderInParts(this.#type);
    return isOneText && parts.references.length === 0 ? this.#written : parts;
  }

  isSameAs(stored: SchemaDocument): boolean {
    try {
      const type = parseAvroSchema(stored, { lenient: true });
      return encodesAlike(this.resolve(type), type);
    } catch (error) {
      if (error instanceof SerializationError) return false;
      throw error;
    }
  }
}
