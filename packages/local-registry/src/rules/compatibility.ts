import { messageOf } from '@serdes-kit/core';
import { COMPATIBILITY_MODES, comparisonsOf } from '@serdes-kit/schema-tools/internal';
import { Problem, ruleViolation } from '../problem.ts';
import { readSetting, rulesFor, type Submission } from './submission.ts';

export function applyCompatibility({ artifact, document }: Submission, setting: string): void {
  const mode = readSetting(setting, COMPATIBILITY_MODES);
  const { artifactId, artifactType, versions } = artifact;
  // The real server reads the earlier versions with the new one's references, and so misses changes inside them.
  const earlier = [...versions.values()]
    .filter(({ state }) => state !== 'DISABLED')
    .map(({ content }) => ({ text: content.text, references: document.references }));
  const found = comparisonsOf(mode, document, earlier).flatMap(({ reader, writer, sides }) => {
    const { incompatibilities, unreadable } = rulesFor('COMPATIBILITY', artifactType);
    try {
      return incompatibilities(reader, writer, sides);
    } catch (error) {
      const problem = `The compatibility rule cannot read a schema. ${messageOf(error)}`;
      throw new Problem(unreadable.status, unreadable.name, problem);
    }
  });
  const causes = [...new Map(found.map((cause) => [JSON.stringify(cause), cause])).values()];
  if (causes.length > 0)
    throw ruleViolation(`Incompatible artifact: ${artifactId} [${artifactType}] breaks ${mode}.`, causes);
}
