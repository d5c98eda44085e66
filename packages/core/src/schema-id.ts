const MAX_ID: bigint = 2n ** 63n - 1n;

/** The id that a bigint, a safe integer or decimal text holds, if it is one that a registry can have. */
export function parseSchemaId(value: unknown): bigint | undefined {
  let id: bigint;
  if (typeof value === 'bigint') id = value;
  else if (Number.isSafeInteger(value)) id = BigInt(value as number);
  else if (typeof value === 'string' && /^\d{1,19}$/.test(value)) id = BigInt(value);
  else return undefined;
  return id >= 0n && id <= MAX_ID ? id : undefined;
}
