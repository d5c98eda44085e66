import { isStackOverflow, type SchemaDocument, SerializationError, type ValidationFault } from '@serdes-kit/core';
import { SchemaSet } from '../schema/schema-set.ts';
import { Engine } from './engine.ts';
import { Explainer } from './explanations.ts';
import { findFaults } from './faults.ts';
import { type LinkOptions, link } from './link.ts';
import type { SchemaNode } from './node.ts';

export const DEFAULT_MAX_ERRORS = 100;

export interface ValidatorOptions extends LinkOptions {
  maxErrors?: number | undefined;
}

/** Gives the faults of a value as `parseJson` reads it, or `undefined` when it is valid. */
export type Validator = (value: unknown) => ValidationFault[] | undefined;

/** Throws `INVALID_SCHEMA` or `MISSING_REFERENCE`. */
export function compileValidator(document: SchemaDocument, options: ValidatorOptions = {}): Validator {
  return validatorOf(linkSchema(document, options), new Engine(), options.maxErrors);
}

export function linkSchema(document: SchemaDocument, options: LinkOptions = {}): SchemaNode {
  return link(new SchemaSet(document), options);
}

export function validatorOf(root: SchemaNode, engine: Engine, maxErrors: number = DEFAULT_MAX_ERRORS): Validator {
  const slot = engine.slotOf(root);
  const judge = { accepts: engine.accepts, explainer: new Explainer(root) };
  return (value) => {
    try {
      return slot.check(value) ? undefined : findFaults(root, value, judge, maxErrors);
    } catch (cause) {
      if (!isStackOverflow(cause)) throw cause;
      const problem = 'The value nests too deep, or has too long a string for a pattern, to be validated.';
      throw new SerializationError('LIMIT_EXCEEDED', problem, { cause });
    } finally {
      engine.forget();
    }
  };
}

/** Throws `INVALID_SCHEMA` or `MISSING_REFERENCE` unless the schema can be used. Generates no code. */
export function checkSchema(document: SchemaDocument, options?: LinkOptions): void {
  linkSchema(document, options);
}
