import type { SchemaDocument } from '@serdes-kit/core';
import type { ApicurioRules } from '@serdes-kit/core/format';
import { rulesOf } from '../formats/artifact-types.ts';
import { Problem } from '../problem.ts';
import type { Artifact, NewContent } from '../store/model.ts';

/** A version that the rules are asked about. */
export interface Submission {
  readonly artifact: Artifact;
  readonly content: NewContent;
  readonly document: SchemaDocument;
}

/** A rule's setting is not checked when it is saved; a wrong one fails every later write. */
export function readSetting<T extends string>(setting: string, choices: readonly T[]): T {
  if (choices.includes(setting as T)) return setting as T;
  throw new Problem(500, 'IllegalArgument', `A rule is set to '${setting}', which is none of ${choices.join(', ')}.`);
}

export function rulesFor(rule: string, artifactType: string): ApicurioRules {
  const rules = rulesOf(artifactType);
  if (rules !== undefined) return rules;
  throw new Problem(
    501,
    'NotImplemented',
    `The local registry does not implement the ${rule} rule for ${artifactType}.`,
  );
}
