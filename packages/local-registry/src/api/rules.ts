import type { Call, Handlers } from '../http/call.ts';
import type { Fields } from '../http/fields.ts';
import { json, NO_CONTENT } from '../http/reply.ts';
import { Problem, required } from '../problem.ts';
import { RULE_TYPES, type Rules, type RuleType } from '../store/model.ts';
import type { Store } from '../store/store.ts';
import { artifactOf, groupIdOf } from './targets.ts';

function readConfig(body: Fields): string {
  const config = body.text('config');
  return required('body.config', config?.trim() ? config : undefined);
}

/** The six operations on the rules of one level. Their ids differ only in the level's name, but for one. */
function handlersFor(level: string, deleteAll: string, rulesOf: (call: Call, store: Store) => Rules): Handlers {
  function existing(call: Call, store: Store): [Rules, RuleType] {
    const ruleType = call.pathChoice('ruleType', RULE_TYPES);
    const rules = rulesOf(call, store);
    if (!rules.has(ruleType)) throw new Problem(404, 'RuleNotFound', `No ${ruleType} rule is set here.`);
    return [rules, ruleType];
  }

  return {
    [`list${level}Rules`](call, store) {
      const rules = rulesOf(call, store);
      return json((level === 'Global' ? RULE_TYPES : RULE_TYPES.toSorted()).filter((type) => rules.has(type)));
    },

    [`create${level}Rule`](call, store) {
      const body = call.json();
      const [ruleType, config] = [body.requiredChoice('ruleType', RULE_TYPES), readConfig(body)];
      if (level === 'Group' && groupIdOf(call) === undefined) {
        throw new Problem(405, 'NotAllowed', 'The default group takes no rules.');
      }
      const rules = rulesOf(call, store);
      if (rules.has(ruleType)) throw new Problem(409, 'RuleAlreadyExists', `A ${ruleType} rule is already set here.`);
      rules.set(ruleType, config);
      return NO_CONTENT;
    },

    [`get${level}RuleConfig`](call, store) {
      const [rules, ruleType] = existing(call, store);
      return json({ ruleType, config: rules.get(ruleType) });
    },

    [`update${level}RuleConfig`](call, store) {
      const config = readConfig(call.json());
      const [rules, ruleType] = existing(call, store);
      rules.set(ruleType, config);
      return json({ ruleType, config });
    },

    [`delete${level}Rule`](call, store) {
      const [rules, ruleType] = existing(call, store);
      rules.delete(ruleType);
      return NO_CONTENT;
    },

    [deleteAll](call, store) {
      rulesOf(call, store).clear();
      return NO_CONTENT;
    },
  };
}

export const ruleHandlers: Handlers = {
  ...handlersFor('Artifact', 'deleteArtifactRules', (call, store) => artifactOf(call, store).rules),
  ...handlersFor('Group', 'deleteGroupRules', (call, store) => store.group(call.path('groupId')).rules),
  ...handlersFor('Global', 'deleteAllGlobalRules', (_call, store) => store.globalRules),
};
