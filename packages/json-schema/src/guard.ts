import {
  invalidOption,
  isPromise,
  JsonSchemaValidationError,
  plainId,
  type StoredSchema,
  tagOf,
  type ValidationFault,
} from '@serdes-kit/core';
import type { ValidationContext, ValidationOptions } from './options.ts';
import { parseJsonSchema } from './schema/indexed-document.ts';
import { Engine } from './validation/engine.ts';
import type { SchemaNode } from './validation/node.ts';
import { DEFAULT_MAX_ERRORS, linkSchema, type Validator, validatorOf } from './validation/validator.ts';

const FAULTS_IN_MESSAGE = 3;

function summarize(errors: readonly ValidationFault[], maxErrors: number): string {
  const shown = errors.slice(0, FAULTS_IN_MESSAGE).map(({ message }) => message);
  const hidden = errors.length - shown.length;
  if (hidden > 0) shown.push(`(${errors.length === maxErrors ? 'At least ' : ''}${hidden} more in "errors".)`);
  return `The value breaks its schema. ${shown.join(' ')}`;
}

/** Validates the values of one schema, and decides with `onValidationError` what becomes of a bad one. */
export class Guard {
  readonly root: SchemaNode;
  readonly engine: Engine = new Engine();
  readonly findFaults: Validator;
  readonly #stored: StoredSchema;
  readonly #handler: ValidationOptions['onValidationError'];
  readonly #maxErrors: number;
  readonly #direction: ValidationContext['direction'];
  #parsedSchema: unknown;

  constructor(stored: StoredSchema, options: ValidationOptions, direction: ValidationContext['direction']) {
    this.#maxErrors = options.limits?.maxErrors ?? DEFAULT_MAX_ERRORS;
    this.root = linkSchema(stored, options);
    this.findFaults = validatorOf(this.root, this.engine, this.#maxErrors);
    this.#stored = stored;
    this.#handler = options.onValidationError;
    this.#direction = direction;
  }

  /** Throws, unless the handler lets the value through. */
  refuse(errors: ValidationFault[], value: unknown, payload: Uint8Array, destination: string | undefined): void {
    const schemaId = plainId(this.#stored.id);
    const error = new JsonSchemaValidationError(summarize(errors, this.#maxErrors), errors, { schemaId, destination });
    const handler = this.#handler;
    if (handler === undefined) throw error;
    this.#parsedSchema ??= parseJsonSchema(this.#stored.text, 'The schema');
    const [schema, direction] = [this.#parsedSchema, this.#direction];
    const outcome: unknown = handler({ errors, error, payload, schema, value, schemaId, destination, direction });
    if (outcome instanceof Error || tagOf(outcome) === 'Error') throw outcome;
    if (isPromise(outcome)) {
      outcome.catch(() => undefined);
      throw invalidOption('Option "onValidationError" returned a promise, but must decide at once.', error);
    }
    // `false` is surely meant as a refusal. Anything else, such as what `list.push()` returns, is not.
    if (outcome === false) throw error;
  }
}
