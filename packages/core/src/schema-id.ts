import { isUuid } from './uuid.ts';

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

// A registry counts in several ways. So that one cache holds them all, the bits above an id's 128 name its space.
// Space 0 is a store's usual ids, which thus stand for themselves. Spaces above these two are a store's to give out.
export const GLOBAL_IDS = 1;
export const GUIDS = 2;

export function inSpace(space: number, id: bigint): bigint {
  return (BigInt(space) << 128n) | id;
}

export function spaceOf(id: bigint): number {
  return Number(id >> 128n);
}

/** The id without its space, as a message carries it and as users see it. */
export function plainId(id: bigint): bigint {
  return id >= 2n ** 128n ? BigInt.asUintN(128, id) : id;
}

export function parseGuid(text: unknown): bigint | undefined {
  const isGuid = typeof text === 'string' && isUuid(text);
  return isGuid ? inSpace(GUIDS, BigInt(`0x${text.replaceAll('-', '')}`)) : undefined;
}

export function guidText(id: bigint): string {
  const hex = plainId(id).toString(16).padStart(32, '0');
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

/** Completes "the schema with …". */
export function describeId(id: bigint): string {
  const space = spaceOf(id);
  return space === GUIDS ? `GUID ${guidText(id)}` : `${space === GLOBAL_IDS ? 'globalId' : 'id'} ${plainId(id)}`;
}
