import { messageOf } from '@serdes-kit/core';
import { ruleViolation } from '../problem.ts';
import { readSetting, rulesFor, type Submission } from './submission.ts';

export function applyValidity({ artifact: { artifactType }, document }: Submission, setting: string): void {
  const level = readSetting(setting, ['NONE', 'SYNTAX_ONLY', 'FULL']);
  const { checkSyntax, checkFully } = rulesFor('VALIDITY', artifactType);
  const detailed = level === 'FULL' ? checkFully : undefined;
  try {
    (detailed ?? checkSyntax)(document);
  } catch (error) {
    const reason = messageOf(error);
    const title = `The ${artifactType} artifact is not valid.`;
    throw detailed ? ruleViolation(title, [{ description: reason, context: '' }]) : ruleViolation(`${title} ${reason}`);
  }
}
