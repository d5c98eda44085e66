import { COMPATIBILITY_MODES, isObject, mustBeOneOf, mustBeText } from '@serdes-kit/core';
import { json, listOf, objectWith } from '../answers.ts';
import { checkArgument } from '../call-options.ts';
import { hasCode } from '../errors.ts';
import { withJson } from '../http/request.ts';
import type { Transport } from '../http/transport.ts';
import { artifactPath, checkId, groupPath } from '../paths.ts';
import type { ArtifactKey, CallOptions } from '../types.ts';

const SETTINGS = {
  VALIDITY: mustBeOneOf('NONE', 'SYNTAX_ONLY', 'FULL'),
  INTEGRITY: mustBeOneOf('NONE', 'REFS_EXIST', 'ALL_REFS_MAPPED', 'NO_DUPLICATES', 'NO_CIRCULAR_REFERENCES', 'FULL'),
  COMPATIBILITY: mustBeOneOf('NONE', ...COMPATIBILITY_MODES.filter((mode) => mode !== 'NONE')),
};

export type RuleType = 'VALIDITY' | 'INTEGRITY' | 'COMPATIBILITY';

export interface Rule {
  ruleType: RuleType;
  /** Such as `FULL` or `BACKWARD_TRANSITIVE`. For `INTEGRITY`, a list with commas. `NONE` switches the rule off. */
  config: string;
}

/** Where a rule is set. For each type, the nearest level that has one decides. */
export type RuleScope = 'global' | { readonly groupId: string } | ArtifactKey;

/** Each call sees only the level that it names, not what is inherited. */
export interface RulesApi {
  list(scope: RuleScope, options?: CallOptions): Promise<RuleType[]>;
  create(scope: RuleScope, rule: Rule, options?: CallOptions): Promise<void>;
  get(scope: RuleScope, ruleType: RuleType, options?: CallOptions): Promise<Rule>;
  update(scope: RuleScope, rule: Rule, options?: CallOptions): Promise<Rule>;
  /** Creates the rule, or updates it if it is there. */
  set(scope: RuleScope, rule: Rule, options?: CallOptions): Promise<void>;
  delete(scope: RuleScope, ruleType: RuleType, options?: CallOptions): Promise<void>;
  deleteAll(scope: RuleScope, options?: CallOptions): Promise<void>;
}

const mustBeRuleType = mustBeOneOf(...Object.keys(SETTINGS));
const asRuleTypes = json(listOf((value) => (typeof value === 'string' ? (value as RuleType) : undefined)));
const asRule = json(objectWith<Rule>('config'));

function rulesPath(scope: RuleScope): string {
  if (scope === 'global') return '/admin/rules';
  // By key, not by value: an artifactId that is undefined by mistake must not widen the call to the group.
  if (!isObject(scope) || 'artifactId' in scope) return `${artifactPath(scope as ArtifactKey)}/rules`;
  return `${groupPath(checkId(scope.groupId, 'groupId'))}/rules`;
}

function rulePath(scope: RuleScope, ruleType: RuleType): string {
  checkArgument(ruleType, mustBeRuleType, 'ruleType');
  return `${rulesPath(scope)}/${ruleType}`;
}

/** The server stores any `config`, and then answers 500 to every write that the rule applies to. */
function ruleBody(rule: Rule): Rule {
  checkArgument(rule?.ruleType, mustBeRuleType, 'ruleType');
  const { ruleType, config } = rule;
  checkArgument(config, mustBeText, 'config');
  for (const setting of ruleType === 'INTEGRITY' ? config.split(',') : [config]) {
    checkArgument(setting, SETTINGS[ruleType], 'config');
  }
  return { ruleType, config };
}

export function rulesApi(transport: Transport): RulesApi {
  const api: RulesApi = {
    list: async (scope, options) => transport.get(rulesPath(scope), asRuleTypes, options),
    create: async (scope, rule, options) =>
      transport.change(withJson('POST', rulesPath(scope), ruleBody(rule)), options),
    get: async (scope, ruleType, options) => ({
      ...(await transport.get(rulePath(scope, ruleType), asRule, options)),
      ruleType,
    }),
    async update(scope, rule, options) {
      const body = ruleBody(rule);
      const stored = await transport.send(withJson('PUT', rulePath(scope, body.ruleType), body), asRule, options);
      return { ...body, ...stored };
    },
    async set(scope, rule, options) {
      try {
        await api.create(scope, rule, options);
      } catch (error) {
        if (!hasCode(error, 'CONFLICT') || error.exceptionName !== 'RuleAlreadyExistsException') throw error;
        await api.update(scope, rule, options);
      }
    },
    delete: async (scope, ruleType, options) => transport.delete(rulePath(scope, ruleType), options),
    deleteAll: async (scope, options) => transport.delete(rulesPath(scope), options),
  };
  return api;
}
