import { leadsIntoCycle } from '@serdes-kit/core';
import { stackOverflow } from '../problem.ts';
import { documentOf } from '../store/documents.ts';
import type { Artifact, NewContent, RuleType } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { applyCompatibility } from './compatibility.ts';
import { applyIntegrity } from './integrity.ts';
import type { Submission } from './submission.ts';
import { applyValidity } from './validity.ts';

const RULES: readonly [RuleType, (submission: Submission, setting: string) => void][] = [
  ['INTEGRITY', applyIntegrity],
  ['VALIDITY', applyValidity],
  ['COMPATIBILITY', applyCompatibility],
];

/** Throws the first violation. For each type of rule the nearest setting wins: artifact, group, then global. */
export function applyRules(store: Store, artifact: Artifact, content: NewContent): void {
  const group = artifact.groupId === undefined ? undefined : store.groups.get(artifact.groupId);
  const submission = { artifact, content, document: documentOf(store, content) };
  // The real server follows the references even when no rule is set.
  if (leadsIntoCycle(submission.document)) throw stackOverflow();
  for (const [type, apply] of RULES) {
    const setting = artifact.rules.get(type) ?? group?.rules.get(type) ?? store.globalRules.get(type);
    if (setting !== undefined && setting !== 'NONE') apply(submission, setting);
  }
}
