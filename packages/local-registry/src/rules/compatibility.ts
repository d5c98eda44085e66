import { COMPATIBILITY_MODES } from '@serdes-kit/core';
import { compatibilityObjection } from '@serdes-kit/schema-tools/internal';
import { Problem, ruleViolation } from '../problem.ts';
import { readSetting, rulesFor, type Submission } from './submission.ts';

export function applyCompatibility({ artifact, document }: Submission, setting: string): void {
  const mode = readSetting(setting, COMPATIBILITY_MODES);
  const { artifactId, artifactType, versions } = artifact;
  const earlier = [...versions.values()].filter(({ state }) => state !== 'DISABLED').map(({ content }) => content.text);
  const objection = compatibilityObjection(() => rulesFor('COMPATIBILITY', artifactType), mode, document, earlier);
  if (objection === undefined) return;
  const { failure, causes } = objection;
  if (failure !== undefined) {
    throw new Problem(failure.status, failure.name, `The compatibility rule cannot read a schema. ${failure.reason}`);
  }
  throw ruleViolation(`Incompatible artifact: ${artifactId} [${artifactType}] breaks ${mode}.`, causes);
}
