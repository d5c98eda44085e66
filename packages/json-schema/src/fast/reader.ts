// Generates a parser from a plan, which judges each value as it reads it from the bytes. That beats `JSON.parse` because
// keys are compared as words and never decoded, each object is built by named stores, and nothing is walked again.
// Keys in the schema's order run in a straight line; any other is looked up by its bytes. Whatever is not plainly valid
// is a miss, for the general path to judge. In the code `d` is the depth, `o` the container and `x` a value.

import { setMember } from '@serdes-kit/core';
import {
  enter,
  expectByte,
  hasMore,
  literal,
  MAX_INLINE_MEMBERS,
  miss,
  NameTable,
  type ObjectMaker,
  objectMaker,
  Program,
  peek,
  scan,
  scanBoolean,
  scanKey,
  scanNull,
  scanNumber,
  scanner,
  scanString,
  scanValue,
  setEntry,
  skipValue,
  wideMaker,
} from '@serdes-kit/core/codec';
import type { Check } from '../validation/node.ts';
import { demandsOn } from './demands.ts';
import { type ArrayPlan, type Member, type ObjectPlan, type Plan, REFUSE, type TagSwitch } from './plan.ts';
import { keyComesNext } from './reader-code.ts';

type Read = (depth: number) => unknown;
type WatchOrder = (order: number, object: object, Maker: ObjectMaker) => void;

/** Holds a function that is generated at its first call, so that the unused parts of a large schema cost nothing. */
interface Slot {
  read: Read;
}

const MAX_ORDERS = 64;
const BITS_PER_MASK = 30;

function lazySlot(make: () => Read): Slot {
  const slot: Slot = {
    read(depth) {
      slot.read = make();
      return slot.read(depth);
    },
  };
  return slot;
}

const containerSlots = new WeakMap<Plan, { readonly object: Slot; readonly array: Slot }>();

function containersOf(plan: Plan): { readonly object: Slot; readonly array: Slot } {
  let slots = containerSlots.get(plan);
  if (slots === undefined) {
    slots = {
      object: objectSlot(plan, () => plan.planObject()),
      array: lazySlot(() => arrayReader(plan.planArray() ?? miss())),
    };
    containerSlots.set(plan, slots);
  }
  return slots;
}

/** Reads a value that has no code of its own. */
function readValue(plan: Plan, depth: number): unknown {
  const byte = peek();
  if (plan.nodes.length === 0) return scanValue(depth);
  if (byte === 0x7b) return containersOf(plan).object.read(depth);
  if (byte === 0x5b) return containersOf(plan).array.read(depth);
  const value = scanValue(depth);
  return plan.accepts(value) ? value : miss();
}

function generate(body: (program: Program) => string): Read {
  const program = new Program();
  return program.build(program.define([program, 'read'], 'd', () => body(program)));
}

function checked(program: Program, read: string, check: Check | undefined): string {
  return check === undefined ? read : `(${program.use(check)}(x = ${read}) ? x : ${program.call(miss)})`;
}

/** A string of an `enum` is found by its bytes, and the schema's own copy is given. */
function stringCode(program: Program, plan: Plan): string {
  const code = checked(program, program.call(scanString), plan.string);
  const choices = demandsOn('string', plan.nodes)?.assertions.find((assertion) => assertion.choices)?.choices;
  if (choices === undefined) return code;
  const names = choices.filter((choice) => typeof choice === 'string' && plan.accepts(choice)) as string[];
  return `((c = ${program.use(new NameTable(names))}.find()) >= 0 ? ${program.use(names)}[c] : ${code})`;
}

/** An expression that reads one value. Each way of reading checks its own first byte, so the last needs no test. */
function valueCode(program: Program, plan: Plan, depth: string): string {
  if (plan.nodes.length === 0) return program.call(scanValue, depth);
  const ways: [test: string, code: string][] = [];
  const container = (kind: 'object' | 'array', test: string): void => {
    if (demandsOn(kind, plan.nodes)) ways.push([test, `${program.use(containersOf(plan)[kind])}.read(${depth})`]);
  };
  if (plan.null !== REFUSE) ways.push(['c === 0x6e', checked(program, program.call(scanNull), plan.null)]);
  if (plan.string !== REFUSE) ways.push(['c === 0x22', stringCode(program, plan)]);
  container('object', 'c === 0x7b');
  container('array', 'c === 0x5b');
  if (plan.boolean !== REFUSE) ways.push(['c > 0x39', checked(program, program.call(scanBoolean), plan.boolean)]);
  if (plan.number !== REFUSE) ways.push(['', checked(program, program.call(scanNumber), plan.number)]);
  const last = ways.pop()?.[1] ?? program.call(miss);
  if (ways.length === 0) return last;
  return `(c = ${program.call(peek)}, ${ways.map(([test, code]) => `${test} ? ${code} : `).join('')}${last})`;
}

function finish(program: Program, checks: readonly (Check | undefined)[]): string {
  const tests = checks.flatMap((check) => (check ? `if (!${program.use(check)}(o)) ${program.call(miss)};` : []));
  return `${tests.join(' ')} return o;`;
}

function arrayReader({ prefix, rest, checkLength, checkWhole }: ArrayPlan): Read {
  return generate((program) => {
    const item = valueCode(program, rest, 'd + 1');
    const tuple =
      prefix.length === 0
        ? ''
        : `o.length < ${prefix.length} ? ${program.call(readValue, `${program.use(prefix)}[o.length]`, 'd + 1')} : `;
    return `const o = []; let c, x;
      if (${program.call(enter, 0x5b, 'd')}) do o.push(${tuple}${item}); while (${program.call(hasMore, 0x5d)});
      ${finish(program, [checkLength, checkWhole])}`;
  });
}

/**
 * Each order of keys is a class to the engine, and named stores are fastest only while it meets few. `slot` gets a
 * reader with computed stores once the payloads have shown more.
 */
function orderWatcher(slot: Slot, plan: ObjectPlan): WatchOrder {
  const orders = new Set<number>();
  return (order, object, Maker) => {
    if (orders.size > MAX_ORDERS || orders.has(order)) return;
    if (orders.add(order).size > MAX_ORDERS) slot.read = generatedObjectReader(plan, undefined);
    else Maker.keepLayout(Object.keys(object).filter((key) => plan.members.has(key)));
  };
}

function objectSlot(owner: Plan, planned: () => ObjectPlan | undefined): Slot {
  const slot: Slot = lazySlot(() => {
    const plan = planned() ?? miss();
    if (plan.tag !== undefined) return taggedReader(owner, plan.tag);
    const isTabled = plan.members.size === 0 || plan.members.size > MAX_INLINE_MEMBERS;
    return isTabled ? tabledObjectReader(plan) : generatedObjectReader(plan, orderWatcher(slot, plan));
  });
  return slot;
}

function hasRequired({ members }: ObjectPlan, object: object): boolean {
  for (const { key, isRequired } of members.values()) if (isRequired && !Object.hasOwn(object, key)) return false;
  return true;
}

/** Reads a member whose key the table of names has not found. A known key that has an escape comes this way too. */
function readOther(plan: ObjectPlan, object: Record<string, unknown>, depth: number): void {
  const key = scanKey();
  expectByte(0x3a);
  const known = plan.members.size === 0 ? undefined : plan.members.get(key);
  setEntry(object, key, readValue(known?.plan ?? plan.planOfOther(key), depth));
}

/** For a map, and for a very wide object. */
function tabledObjectReader(plan: ObjectPlan): Read {
  const members = [...plan.members.values()];
  const names = new NameTable(members.map(({ key }) => key));
  const makeFull = wideMaker(members.map(({ key }) => key));
  const nextIndex = (): number => (members.length === 0 ? -1 : findKey(names));
  return (depth) => {
    let isOpen = enter(0x7b, depth);
    let index = isOpen ? nextIndex() : -1;
    const leading: unknown[] = [];
    while (index === leading.length) {
      leading.push(readValue((members[index] as Member).plan, depth + 1));
      isOpen = hasMore(0x7d);
      index = isOpen ? nextIndex() : -1;
    }
    const isFull = leading.length === members.length;
    const object = isFull ? makeFull(leading) : {};
    for (let at = 0; !isFull && at < leading.length; at++) setMember(object, (members[at] as Member).key, leading[at]);
    while (isOpen) {
      if (index < 0) readOther(plan, object, depth + 1);
      else setMember(object, (members[index] as Member).key, readValue((members[index] as Member).plan, depth + 1));
      isOpen = hasMore(0x7d);
      index = isOpen ? nextIndex() : -1;
    }
    return (isFull || hasRequired(plan, object)) && (plan.checkWhole?.(object) ?? true) ? object : miss();
  };
}

/** Without `watchOrder` it stores by computed keys. In the code `i` is a member's index, and `h` a hash of the order. */
function generatedObjectReader(plan: ObjectPlan, watchOrder: WatchOrder | undefined): Read {
  const members = [...plan.members.values()];
  const required = members.filter(({ isRequired }) => isRequired);
  // Bits note the required members that were read here. Only if one is lacking is the object itself asked.
  const masks = Array.from({ length: Math.ceil(required.length / BITS_PER_MASK) }, (_, index) => ({
    name: `m${index}`,
    full: 2 ** Math.min(BITS_PER_MASK, required.length - index * BITS_PER_MASK) - 1,
  }));
  return generate((program) => {
    const state = program.use(scanner);
    const Maker = program.use(objectMaker(members.map(({ key }) => key)));
    const cases = members.map((member, index) => {
      const [key, value] = [literal(member.key), valueCode(program, member.plan, 'd + 1')];
      const store =
        watchOrder && member.key !== '__proto__' ? `o[${key}] = ${value}` : program.call(setMember, 'o', key, value);
      const bit = required.indexOf(member);
      const note = bit < 0 ? '' : `m${Math.floor(bit / BITS_PER_MASK)} |= ${1 << (bit % BITS_PER_MASK)};`;
      const following = members[index + 1];
      return `case ${index}: ${store}; ${note} ${following ? `if (!${keyComesNext(program, ',', following.key)}) ` : ''}break;`;
    });
    const findNext = `(i = ${program.call(findKey, program.use(new NameTable(members.map(({ key }) => key))))}, h = Math.imul(h, 257) + i + 1 | 0)`;
    const isComplete = masks.map(({ name, full }) => `${name} === ${full}`).join(' && ') || 'true';
    return `const v = ${state}.view, o = new ${Maker}();
      let ${['p', 'c', 'x', 'i = 0', 'h = 0', ...masks.map(({ name }) => `${name} = 0`)].join(', ')};
      if ((d <= ${state}.maxDepth && ${keyComesNext(program, '{', (members[0] as Member).key)}) || (${program.call(enter, 0x7b, 'd')} && (${findNext}, true))) {
        for (;; ${findNext}) {
          switch (i) {
            ${cases.join('\n')}
            default: ${program.call(readOther, program.use(plan), 'o', 'd + 1')};
          }
          if (!${program.call(hasMore, 0x7d)}) break;
        }
      }
      ${watchOrder ? `if (h !== 0) ${program.call(watchOrder, 'h', 'o', Maker)};` : ''}
      if (!(${isComplete}) && !${program.call(hasRequired, program.use(plan), 'o')}) ${program.call(miss)};
      ${finish(program, [plan.checkWhole])}`;
  });
}

/** Passes over a known key and its colon. With -1 it stays before the key. */
function findKey(names: NameTable): number {
  const index = names.find();
  if (index >= 0) expectByte(0x3a);
  return index;
}

/** Looks ahead for the tag, and then reads the whole object as that branch, which checks the tag like any member. */
function taggedReader(owner: Plan, tag: TagSwitch): Read {
  const name = new NameTable([tag.name]);
  const values = new NameTable(tag.values);
  const branches = tag.values.map((value) => objectSlot(owner, () => tag.planFor(value)));
  const findBranch = (depth: number): number => {
    if (!enter(0x7b, depth)) return -1;
    do {
      if (findKey(name) === 0) return values.find();
      skipValue();
    } while (hasMore(0x7d));
    return -1;
  };
  return (depth) => {
    const start = scanner.position;
    const index = findBranch(depth);
    scanner.position = start;
    if (index >= 0) return (branches[index] as Slot).read(depth);
    const value = scanValue(depth);
    return owner.accepts(value) ? value : miss();
  };
}

/** Makes a function that gives a payload's value if it is surely valid, and else `MISSED`. Needs generated code. */
export function fastReader(root: Plan, maxDepth: number): (payload: Uint8Array, start?: number) => unknown {
  const read: Read = (depth) => readValue(root, depth);
  const { engine } = root.planner;
  return (payload, start) => {
    const value = scan(read, payload, maxDepth, start);
    engine.forget();
    return value;
  };
}
