// Generates the writer for an object with the keys that an application usually gives it. Once the keys are confirmed it
// runs in a straight line: the engine sees one kind of object, so each property is one load, and each key is a constant.
import {
  isOrdinary,
  isSafe,
  literal,
  MAX_INLINE_MEMBERS,
  offsetOf,
  out,
  Program,
  reserve,
  Token,
  writeJsonBoolean,
  writeJsonNull,
  writeJsonNumber,
  writeJsonString,
} from '@serdes-kit/core/codec';
import type { Check } from '../validation/node.ts';
import { type Member, REFUSE, UNUSUAL, type WriteUsual } from './plan.ts';

/** Writes a comma, the key and any value; or nothing, if JSON leaves the value out. */
type WriteMember = (position: number, value: unknown, member: Member, depth: number) => number;

export function areSameKeys(keys: readonly string[], others: readonly string[]): boolean {
  if (keys.length !== others.length) return false;
  for (let index = 0; index < keys.length; index++) if (keys[index] !== others[index]) return false;
  return true;
}

function memberCode(program: Program, member: Member, writeMember: WriteMember): string {
  const { plan, key } = member;
  const { size, words } = new Token(`,${JSON.stringify(key)}:`);
  const ways: [isKind: string, check: Check | undefined, write: string][] = [
    ['x === null', plan.null, program.call(writeJsonNull, 'p')],
    ['typeof x === "string"', plan.string, program.call(writeJsonString, 'p', 'x')],
    [`typeof x === "number" && ${program.call(isSafe, 'x')}`, plan.number, program.call(writeJsonNumber, 'p', 'x')],
    ['typeof x === "boolean"', plan.boolean, program.call(writeJsonBoolean, 'p', 'x')],
  ];
  const scalars = ways.filter(([, check]) => check !== REFUSE);
  const otherwise = `p = ${program.call(writeMember, 'p', 'x', program.use(member), 'd')};`;
  if (scalars.length === 0) return `x = v[${literal(key)}]; ${otherwise}`;
  const isValid = scalars.map(([isKind, check]) => `(${isKind}${check ? ` && ${program.call(check, 'x')}` : ''})`);
  const write = scalars.map(([isKind, , code], index) =>
    index < scalars.length - 1 ? `${isKind} ? ${code} : ` : code,
  );
  return `x = v[${literal(key)}];
    if (${isValid.join(' || ')}) {
      p = ${program.call(reserve, 'p', 8 * words.length)}; w = ${program.use(out)}.view;
      ${words.map((word, index) => `w.setFloat64(p + ${8 * index}, ${word}, true);`).join(' ')}
      p += ${size}; p = ${write.join('')};
    } else ${otherwise}`;
}

/** `members` are the object's properties in its order, and include all that are required. */
export function usualObjectWriter(
  members: readonly Member[],
  writeMember: WriteMember,
  close: (position: number, start: number) => number,
): WriteUsual {
  const program = new Program();
  const codes = members.map((member) => memberCode(program, member, writeMember));
  const statements =
    codes.length <= MAX_INLINE_MEMBERS
      ? codes
      : program.inParts(codes, 'p, v, d', (code) => `let x, w; ${code} return p;`).map((call) => `p = ${call};`);
  const body = (): string => `
    if (typeof v.toJSON === "function" || (v.constructor !== Object && !${program.call(isOrdinary, 'v')})) return ${UNUSUAL};
    if (!${program.call(areSameKeys, 'Object.keys(v)', program.use(members.map(({ key }) => key)))}) return ${UNUSUAL};
    let x, w;
    const start = ${program.call(offsetOf, 'p')};
    ${statements.join('\n')}
    return ${program.call(close, 'p', 'start')};`;
  return program.build(program.define([members, 'write'], 'p, v, d', body));
}
