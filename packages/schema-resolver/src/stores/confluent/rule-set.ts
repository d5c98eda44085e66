import { type ContractRule, isObject } from '@serdes-kit/core';

const NOT_FOR_CLIENTS = ['GATEWAY', 'SERVER', 'NONE'];
const USES: ReadonlyMap<unknown, ContractRule['on']> = new Map([
  ['WRITE', 'write'],
  ['READ', 'read'],
]);

/** The rules that a client must run. Migration rules apply only between versions. A mode that we do not know counts for both. */
export function clientRulesOf(ruleSet: unknown): ContractRule[] {
  if (!isObject(ruleSet) || NOT_FOR_CLIENTS.includes(ruleSet.enableAt as string)) return [];
  return [ruleSet.domainRules, ruleSet.encodingRules]
    .flat()
    .filter(isObject)
    .filter(({ disabled }) => disabled !== true)
    .map(({ name, type, mode }) => ({ name: String(name), type: String(type), on: USES.get(mode) ?? 'both' }));
}
