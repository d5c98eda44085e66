import { rulesOf } from '../formats/artifact-types.ts';
import { type Cause, ruleViolation } from '../problem.ts';
import { DEFAULT_GROUP } from '../store/model.ts';
import { readSetting, type Submission } from './submission.ts';

function unmappedNames({ artifact, content }: Submission): Cause[] {
  const names = content.references.map(({ name }) => name);
  const unmapped = rulesOf(artifact.artifactType)?.unmappedNames?.(content.text, names) ?? [];
  return unmapped.map((name) => ({ description: 'No reference has this name.', context: name }));
}

function missingTargets({ content, document }: Submission): Cause[] {
  const missing = content.references.filter(({ name }) => !document.references.some((found) => found.name === name));
  return missing.map(({ groupId = DEFAULT_GROUP, artifactId, version, name }) => ({
    description: `The referenced artifact (${groupId}/${artifactId} @ ${version}) is not in the registry.`,
    context: name,
  }));
}

function repeatedNames({ content }: Submission): Cause[] {
  const names = content.references.map(({ name }) => name);
  const repeated = new Set(names.filter((name, index) => names.indexOf(name) < index));
  return [...repeated].map((name) => ({ description: 'Two references have this name.', context: name }));
}

const CHECKS = [
  ['ALL_REFS_MAPPED', unmappedNames, 'The schema uses a type that has no reference.'],
  ['REFS_EXIST', missingTargets, 'A referenced artifact does not exist.'],
  ['NO_DUPLICATES', repeatedNames, 'A reference is listed twice.'],
] as const;

export function applyIntegrity(submission: Submission, setting: string): void {
  const choices = ['NONE', 'FULL', ...CHECKS.map(([level]) => level)];
  const levels = setting.split(',').map((level) => readSetting(level.trim(), choices));
  for (const [level, check, title] of CHECKS) {
    const causes = levels.includes(level) || levels.includes('FULL') ? check(submission) : [];
    if (causes.length > 0) throw ruleViolation(title, causes);
  }
}
