import { COMPATIBILITY_MODES } from '@serdes-kit/core';
import type { Call, Handlers } from '../http/call.ts';
import { json, type Reply } from '../http/reply.ts';
import { Problem } from '../problem.ts';
import { applyRules } from '../rules/apply.ts';
import type { Artifact, Rules } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { checkSyntax, readSchema, subjectOf, versionOf } from './model.ts';

function globalLevel(store: Store): string {
  return store.globalRules.get('COMPATIBILITY') ?? 'NONE';
}

function setLevel(call: Call, rules: Rules): Reply {
  const compatibility = call.json().text('compatibility');
  const mode = COMPATIBILITY_MODES.find((known) => known === compatibility);
  if (mode === undefined)
    throw new Problem(422, 'InvalidCompatibility', `The level must be one of ${COMPATIBILITY_MODES.join(', ')}.`);
  rules.set('COMPATIBILITY', mode);
  return json({ compatibility });
}

function verdictOn(call: Call, store: Store, artifact: Artifact): Reply {
  const { content, artifactType } = readSchema(call, store);
  checkSyntax(store, content, artifactType);
  try {
    applyRules(store, artifact, content);
    return json({ is_compatible: true });
  } catch (error) {
    if (!(error instanceof Problem) || error.causes === undefined) throw error;
    return json({
      is_compatible: false,
      messages: error.causes.map((cause) => `${cause.description} at ${cause.context}`),
    });
  }
}

export const configHandlers: Handlers = {
  getGlobalConfig: (_call, store) => json({ compatibilityLevel: globalLevel(store) }),
  setGlobalConfig: (call, store) => setLevel(call, store.globalRules),
  setSubjectConfig: (call, store) => setLevel(call, subjectOf(call, store).rules),
  testCompatibility: (call, store) => verdictOn(call, store, subjectOf(call, store)),

  getSubjectConfig(call, store) {
    const own = store.findArtifact(undefined, call.path('subject'))?.rules.get('COMPATIBILITY');
    if (own !== undefined || call.flag('defaultToGlobal'))
      return json({ compatibilityLevel: own ?? globalLevel(store) });
    throw new Problem(404, 'RuleNotFound', `The subject '${call.path('subject')}' has no level of its own.`);
  },

  testCompatibilityWith(call, store) {
    const artifact = subjectOf(call, store);
    const version = versionOf(call, artifact, false);
    return verdictOn(call, store, { ...artifact, versions: new Map([[version.version, version]]) });
  },
};
