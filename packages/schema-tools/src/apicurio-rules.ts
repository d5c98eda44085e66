// What Apicurio Registry's rules say to a new version, faults included. The local registry enforces it, and `check` foretells it.
import { type CompatibilityMode, messageOf, type SchemaDocument } from '@serdes-kit/core';
import type { ApicurioRules, RuleCause } from '@serdes-kit/core/format';
import { comparisonsOf } from './modes.ts';

export interface Objection {
  /** Empty when the rule fails, and does not judge. */
  readonly causes: readonly RuleCause[];
  readonly failure?: { readonly status: number; readonly name: string; readonly reason: string };
}

/** `earlier` has the texts of the versions that are not disabled, oldest first. */
export function compatibilityObjection(
  rules: () => ApicurioRules,
  mode: CompatibilityMode,
  proposed: SchemaDocument,
  earlier: readonly string[],
): Objection | undefined {
  // The server reads the earlier versions with the new one's references, and so misses changes inside them.
  const documents = earlier.map((text) => ({ text, references: proposed.references }));
  const found: RuleCause[] = [];
  for (const { reader, writer, sides } of comparisonsOf(mode, proposed, documents)) {
    const { incompatibilities, unreadable } = rules();
    try {
      found.push(...incompatibilities(reader, writer, sides));
    } catch (error) {
      return { causes: [], failure: { ...unreadable(error), reason: messageOf(error) } };
    }
  }
  const causes = [...new Map(found.map((cause) => [JSON.stringify(cause), cause])).values()];
  return causes.length === 0 ? undefined : { causes };
}
