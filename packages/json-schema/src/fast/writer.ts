// Writes a value and judges it in the same pass, so that no copy is built and each getter runs once. It follows the
// plan as a table, with each known key ready as words, and gives an object that keeps its keys some code of its own.
// What it cannot judge as it goes is left to the general writer and validator. It never says why a value is invalid.

import type { ResolvedLimits } from '@serdes-kit/core';
import {
  asLongDecimals,
  canGenerateCode,
  checkSize,
  encode,
  isOrdinary,
  isSafe,
  JsonWriter,
  miss,
  offsetOf,
  out,
  positionOf,
  type Write,
  withPrefix,
  writeByte,
  writeJsonBoolean,
  writeJsonNull,
  writeJsonNumber,
  writeJsonString,
  writeJsonText,
  writeKey,
  writeToken,
} from '@serdes-kit/core/codec';
import { type ArrayPlan, type Member, type ObjectPlan, type Plan, UNUSUAL } from './plan.ts';
import { areSameKeys, usualObjectWriter } from './usual-object.ts';

/** In place of a position, for a value that JSON leaves out. */
const LEFT_OUT = -1;
const STREAK_FOR_CODE = 8;
/** An object whose keys have not settled by then stays with the table. */
const USES_TO_LEARN = 1000;

/** The state of the current message. A getter may write another in the middle of it, so `write` puts it back. */
const current = { maxDepth: 0, isValid: true };

function writeValue(position: number, value: unknown, key: string | number, plan: Plan, depth: number): number {
  if (typeof value === 'string') {
    if (plan.string !== undefined && !plan.string(value)) current.isValid = false;
    return writeJsonString(position, value);
  }
  if (typeof value === 'number' && isSafe(value)) {
    if (plan.number !== undefined && !plan.number(value)) current.isValid = false;
    return writeJsonNumber(position, value);
  }
  if (value === null) {
    if (plan.null !== undefined && !plan.null(value)) current.isValid = false;
    return writeJsonNull(position);
  }
  if (typeof value === 'boolean') {
    if (plan.boolean !== undefined && !plan.boolean(value)) current.isValid = false;
    return writeJsonBoolean(position, value);
  }
  return writeOther(position, value, key, plan, depth);
}

function writeOther(position: number, value: unknown, key: string | number, plan: Plan, depth: number): number {
  if (typeof value !== 'object' || depth > current.maxDepth) return writeGenerally(position, value, key, plan, depth);
  if (Array.isArray(value)) {
    const array =
      typeof (value as { toJSON?: unknown }).toJSON === 'function' ? undefined : (plan.array ?? plan.planArray());
    const items = array?.checkWhole === undefined ? value : scalarsOf(value);
    if (array === undefined || items === undefined) return writeGenerally(position, value, key, plan, depth);
    if (array.checkWhole !== undefined && !array.checkWhole(items)) current.isValid = false;
    return writeArray(position, items, array, depth);
  }
  const members = value as Record<string, unknown>;
  let object = plan.object ?? plan.planObject();
  while (object?.tag !== undefined) object = object.tag.planFor(members[object.tag.name]);
  if (object?.writeUsual !== undefined) {
    const end = object.writeUsual(position, members, depth);
    if (end !== UNUSUAL) return end;
  }
  if (
    object === undefined ||
    object.checkWhole !== undefined ||
    typeof members.toJSON === 'function' ||
    !isOrdinary(members)
  ) {
    return writeGenerally(position, value, key, plan, depth);
  }
  return writeObject(position, members, object, depth);
}

function writeGenerally(position: number, value: unknown, key: string | number, plan: Plan, depth: number): number {
  const writer = new JsonWriter(position, current.maxDepth, true);
  const written = writer.value(value, key, depth);
  if (written === undefined) return LEFT_OUT;
  if (!plan.accepts(written)) current.isValid = false;
  return writer.position;
}

/** A copy of the items, if a reader would get each of them as it is. */
function scalarsOf(items: readonly unknown[]): unknown[] | undefined {
  if (typeof items[0] === 'object') return undefined;
  const copy: unknown[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item !== 'string' && !(typeof item === 'number' && isSafe(item))) return undefined;
    copy.push(item);
  }
  return copy;
}

function writeArray(position: number, items: readonly unknown[], plan: ArrayPlan, depth: number): number {
  const { prefix, rest, checkLength } = plan;
  const { length } = items;
  if (checkLength !== undefined && !checkLength(items)) current.isValid = false;
  if (length === 0) return writeByte(writeByte(position, 0x5b), 0x5d);
  checkSize(offsetOf(position) + length);
  const decimals = prefix.length === 0 ? asLongDecimals(items) : undefined;
  if (decimals !== undefined) {
    if (rest.number !== undefined && !decimals.every(rest.number)) current.isValid = false;
    return writeJsonText(position, JSON.stringify(decimals));
  }
  let at = position;
  for (let index = 0; index < length; index++) {
    const itemPlan = index < prefix.length ? (prefix[index] as Plan) : rest;
    const start = offsetOf(at) + 1;
    at = writeValue(writeByte(at, index === 0 ? 0x5b : 0x2c), items[index], index, itemPlan, depth + 1);
    if (at === LEFT_OUT) at = writeValue(positionOf(start), null, index, itemPlan, depth + 1);
  }
  return writeByte(at, 0x5d);
}

/** Writes a comma before every member, the first too, which `closeObject` turns into the brace. */
function writeMember(position: number, value: unknown, member: Member, depth: number): number {
  const start = offsetOf(position);
  const end =
    value === undefined
      ? LEFT_OUT
      : writeValue(writeToken(position, 0x2c, member.token), value, member.key, member.plan, depth + 1);
  if (end !== LEFT_OUT) return end;
  if (member.isRequired) current.isValid = false;
  return positionOf(start);
}

function closeObject(position: number, start: number): number {
  const end = offsetOf(position) === start ? writeByte(position, 0x2c) : position;
  out.bytes[positionOf(start)] = 0x7b;
  return writeByte(end, 0x7d);
}

function writeObject(position: number, object: Record<string, unknown>, plan: ObjectPlan, depth: number): number {
  const start = offsetOf(position);
  const keys = Object.keys(object);
  let at = position;
  let missing = plan.requiredCount;
  let previous: Member | undefined;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    let member = previous === undefined ? plan.first : previous.next;
    if (member === undefined || member.key !== key) member = findMember(plan, previous, key);
    if (member === undefined) {
      const before = offsetOf(at);
      at = writeValue(writeKey(at, 0x2c, key), object[key], key, plan.planOfOther(key), depth + 1);
      if (at === LEFT_OUT) at = positionOf(before);
      continue;
    }
    at = writeMember(at, object[key], member, depth);
    if (member.isRequired) missing--;
    previous = member;
  }
  if (missing !== 0) current.isValid = false;
  else if (plan.uses < USES_TO_LEARN) learnKeys(plan, keys);
  return closeObject(at, start);
}

/** An object gets code once it has had the same known keys several times in a row. */
function learnKeys(plan: ObjectPlan, keys: readonly string[]): void {
  const isSame = areSameKeys(keys, plan.lastKeys);
  plan.lastKeys = keys.length <= plan.members.size ? keys : [];
  plan.streak = isSame ? plan.streak + 1 : 0;
  plan.uses++;
  if (plan.streak < STREAK_FOR_CODE) return;
  plan.uses = USES_TO_LEARN;
  const members = keys.flatMap((key) => plan.members.get(key) ?? []);
  if (members.length === keys.length && canGenerateCode()) {
    plan.writeUsual = usualObjectWriter(members, writeMember, closeObject);
  }
}

function findMember(plan: ObjectPlan, previous: Member | undefined, key: string): Member | undefined {
  const member = plan.members.get(key);
  if (member === undefined) return undefined;
  if (previous === undefined) plan.first = member;
  else previous.next = member;
  return member;
}

export class FastWriter {
  /** Whether the value of the last `write` is known to be valid. */
  isValid = false;
  readonly #root: Plan;
  readonly #write: Write;
  readonly #limits: ResolvedLimits;

  constructor(root: Plan, limits: ResolvedLimits, prefix: Uint8Array | undefined) {
    this.#root = root;
    this.#limits = limits;
    this.#write = withPrefix(prefix, (position, value) => {
      const end = writeValue(position, value, '', root, 1);
      return end === LEFT_OUT ? miss() : end;
    });
  }

  /** The bytes that the general writer gives, or `undefined` if the value could not be written here. */
  write(value: unknown): Uint8Array | undefined {
    const { maxDepth, isValid } = current;
    current.maxDepth = this.#limits.maxDepth;
    current.isValid = true;
    let bytes: Uint8Array | undefined;
    try {
      bytes = encode(this.#write, value, this.#limits.maxPayloadBytes);
    } catch {
      current.isValid = false;
    }
    this.isValid = current.isValid;
    current.maxDepth = maxDepth;
    current.isValid = isValid;
    this.#root.planner.engine.forget();
    return bytes;
  }
}
