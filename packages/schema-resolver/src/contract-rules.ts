import { quote, SerializationError, type StoredSchema } from '@serdes-kit/core';

/** We run no rule of a data contract. Skipping one could publish a secret in clear, or return its ciphertext as the value. */
export function checkContractRules(schema: StoredSchema, use: 'write' | 'read', ignored: readonly string[] = []): void {
  const rule = schema.rules?.find(({ name, on }) => (on === use || on === 'both') && !ignored.includes(name));
  if (rule === undefined) return;
  throw new SerializationError(
    'UNSUPPORTED_RULE',
    `Cannot ${use} with this schema: it has the ${quote(rule.type)} rule ${quote(rule.name, 200)}, which clients must run, ` +
      'and serdes-kit runs none. If it is safe to skip, name it in the option "ignoreRules".',
  );
}
