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
  miss,
  NameTable,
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
  Token,
} from '@serdes-kit/core/codec';
import type { Check } from '../validation/node.ts';
import { demandsOn } from './demands.ts';
import { type ArrayPlan, type Member, type ObjectPlan, type Plan, REFUSE, type TagSwitch } from './plan.ts';

type Read = (depth: number) => unknown;

/** Holds a function that is generated at its first call, so that the unused parts of a large schema cost nothing. */
interface Slot {
  read: Read;
}

/** The engine does not optimise a function with more, so the rest go by a table. */
const MAX_INLINE_MEMBERS = 200;
const BITS_PER_MASK = 30;

const slots = new WeakMap<object, Slot>();

function slotOf(owner: object, make: () => Read): Slot {
  const slot: Slot = slots.get(owner) ?? {
    read(depth) {
      slot.read = make();
      return slot.read(depth);
    },
  };
  slots.set(owner, slot);
  return slot;
}

function generate(body: (program: Program) => string): Read {
  const program = new Program();
  return program.build(program.define([program, 'read'], 'd', () => body(program)));
}

function valueSlot(plan: Plan): Slot {
  if (plan.nodes.length === 0) return slotOf(plan, () => scanValue);
  return slotOf(plan, () => generate((program) => `let c, x; return ${valueCode(program, plan, 'd')};`));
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
  const container = (kind: 'object' | 'array', test: string, make: () => Read): void => {
    const demands = demandsOn(kind, plan.nodes);
    if (demands !== undefined) ways.push([test, `${program.use(containerSlot(plan, kind, make))}.read(${depth})`]);
  };
  if (plan.null !== REFUSE) ways.push(['c === 0x6e', checked(program, program.call(scanNull), plan.null)]);
  if (plan.string !== REFUSE) ways.push(['c === 0x22', stringCode(program, plan)]);
  container('object', 'c === 0x7b', () => objectReader(plan, plan.planObject() as ObjectPlan));
  container('array', 'c === 0x5b', () => arrayReader(plan.planArray() as ArrayPlan));
  if (plan.boolean !== REFUSE) ways.push(['c > 0x39', checked(program, program.call(scanBoolean), plan.boolean)]);
  if (plan.number !== REFUSE) ways.push(['', checked(program, program.call(scanNumber), plan.number)]);
  const last = ways.pop()?.[1] ?? program.call(miss);
  if (ways.length === 0) return last;
  return `(c = ${program.call(peek)}, ${ways.map(([test, code]) => `${test} ? ${code} : `).join('')}${last})`;
}

const containerKeys = new WeakMap<Plan, Record<'object' | 'array', object>>();

function containerSlot(plan: Plan, kind: 'object' | 'array', make: () => Read): Slot {
  const keys = containerKeys.get(plan) ?? { object: {}, array: {} };
  containerKeys.set(plan, keys);
  return slotOf(keys[kind], make);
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
        : `o.length < ${prefix.length} ? ${program.use(prefix.map(valueSlot))}[o.length].read(d + 1) : `;
    return `const o = []; let c, x;
      if (${program.call(enter, 0x5b, 'd')}) do o.push(${tuple}${item}); while (${program.call(hasMore, 0x5d)});
      ${finish(program, [checkLength, checkWhole])}`;
  });
}

/** A test that these bytes are at `p`, eight at a time. The last word overlaps the one before it. */
function tokenTest(program: Program, { bytes, size }: Token): string {
  const view = new DataView(bytes.buffer);
  const width = size >= 8 ? 8 : 4;
  const tests: string[] = [];
  for (let next = 0; next < size; next += width) {
    const at = Math.min(next, size - width);
    tests.push(
      width === 8
        ? `v.getFloat64(p + ${at}, true) === ${view.getFloat64(at, true)}`
        : `v.getInt32(p + ${at}, true) === ${view.getInt32(at, true)}`,
    );
  }
  return `(${tests.join(' && ')}) && (${program.use(scanner)}.position = p + ${size})`;
}

/** Reads a member that has no code of its own. `index` is its place in the table of names, or -1. */
type ReadOther = (object: Record<string, unknown>, index: number, depth: number) => void;

function otherReader(plan: ObjectPlan, members: readonly Member[]): ReadOther {
  const memberSlots = members.map((member) => valueSlot(member.plan));
  let lastPlan: Plan | undefined;
  let lastSlot: Slot | undefined;
  return (object, index, depth) => {
    if (index >= 0) return setMember(object, (members[index] as Member).key, (memberSlots[index] as Slot).read(depth));
    const key = scanKey();
    expectByte(0x3a);
    // A known key that has an escape comes this way too.
    const valuePlan = plan.members.get(key)?.plan ?? plan.planOfOther(key);
    if (valuePlan !== lastPlan) [lastPlan, lastSlot] = [valuePlan, valueSlot(valuePlan)];
    setEntry(object, key, (lastSlot as Slot).read(depth));
  };
}

/** Makes plain objects that have room for `count` properties from the start. The engine counts the assignments. */
function objectMaker(count: number): unknown {
  const stores = Array.from({ length: count }, (_, index) => `this.p${index} = 0;`);
  const program = new Program();
  const Maker = program.build<() => void>(
    program.define([program, 'make'], 'never', () => `if (never) { ${stores.join(' ')} }`),
  );
  Maker.prototype = Object.prototype;
  return Maker;
}

function objectReader(owner: Plan, plan: ObjectPlan): Read {
  if (plan.tag !== undefined) return taggedReader(owner, plan.tag);
  const members = [...plan.members.values()];
  const inline = members.slice(0, members.length > MAX_INLINE_MEMBERS ? 0 : undefined);
  const required = members.filter(({ isRequired }) => isRequired);
  const hasRequired: Check = (object) => required.every(({ key }) => Object.hasOwn(object as object, key));
  // Bits note the required members that were read here. Only if one is lacking is the object itself asked.
  const masks = Array.from({ length: Math.ceil(required.length / BITS_PER_MASK) }, (_, index) => ({
    name: `m${index}`,
    full: 2 ** Math.min(BITS_PER_MASK, required.length - index * BITS_PER_MASK) - 1,
  }));
  return generate((program) => {
    const state = program.use(scanner);
    const comesNext = (lead: string, { key }: Member): string =>
      `(p = ${state}.position, ${tokenTest(program, new Token(`${lead}${JSON.stringify(key)}:`))})`;
    const cases = inline.map((member, index) => {
      const value = valueCode(program, member.plan, 'd + 1');
      const store =
        member.key === '__proto__'
          ? program.call(setMember, 'o', '"__proto__"', value)
          : `o[${literal(member.key)}] = ${value}`;
      const bit = required.indexOf(member);
      const note = bit < 0 ? '' : `m${Math.floor(bit / BITS_PER_MASK)} |= ${1 << (bit % BITS_PER_MASK)};`;
      const following = inline[index + 1];
      return `case ${index}: ${store}; ${note} ${following ? `if (!${comesNext(',', following)}) ` : ''}break;`;
    });
    const [first] = inline;
    const nextKey =
      members.length === 0 ? '-1' : program.call(findKey, program.use(new NameTable(members.map(({ key }) => key))));
    const isComplete = masks.map(({ name, full }) => `${name} === ${full}`).join(' && ') || 'true';
    return `const v = ${state}.view, o = ${first ? `new ${program.use(objectMaker(inline.length))}()` : '{}'};
      let ${['p', 'c', 'x', 'i = 0', ...masks.map(({ name }) => `${name} = 0`)].join(', ')};
      if (${first ? `(d <= ${state}.maxDepth && ${comesNext('{', first)}) || ` : ''}(${program.call(enter, 0x7b, 'd')} && (i = ${nextKey}, true))) {
        for (;; i = ${nextKey}) {
          switch (i) {
            ${cases.join('\n')}
            default: ${program.use(otherReader(plan, members))}(o, i, d + 1);
          }
          if (!${program.call(hasMore, 0x7d)}) break;
        }
      }
      if (!(${isComplete}) && !${program.use(hasRequired)}(o)) ${program.call(miss)};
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
  const branches = tag.values.map((value) => slotOf({}, () => objectReader(owner, tag.planFor(value) ?? miss())));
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
export function fastReader(root: Plan, maxDepth: number): (payload: Uint8Array) => unknown {
  const slot = valueSlot(root);
  const { engine } = root.planner;
  return (payload) => {
    const value = scan(slot.read, payload, maxDepth);
    engine.forget();
    return value;
  };
}
