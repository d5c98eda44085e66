import { encodeKey, MAX_KEY_LENGTH } from './key-cache.ts';
import { setMember } from './values.ts';
import type { ValueWriter } from './write.ts';

/** What a value is likely to look like. It is only a hint: any value is written right, and one that fits is quicker. */
export interface Shape {
  readonly properties: ReadonlyMap<string, Shape | undefined>;
  readonly items: Shape | undefined;
}

/** The names are tried one after another, which stops paying for a wider object. */
const MAX_NAMES = 48;

function isPlainName(name: string): boolean {
  return name !== '__proto__' && name.length <= MAX_KEY_LENGTH;
}

/** The code for one known name. The name reaches it only as an escaped literal. */
function memberCode(name: string, index: number, mustHaveShape: boolean): string {
  const { words, byteLength } = encodeKey(name);
  const literal = JSON.stringify(name);
  const write = mustHaveShape ? `inner[${index}].write(writer, ` : 'writer.value(';
  const stores = words.map((word, at) => `writer.view.setInt32(start + ${1 + at * 4}, ${word}, true);`);
  return `case ${literal}:
    writer.reserve(${byteLength + 4})[start] = separator;
    ${stores.join(' ')}
    writer.length = start + ${byteLength + 1};
    if (typeof member === 'string') writer.string(member);
    else member = ${write}member, key, depth + 1);
    if (member !== undefined) copy[${literal}] = member;
    break;`;
}

/** `JsonWriter.object` for known names. Each shape has code of its own, so that V8 sees few kinds of object in it. */
function shapeCode(members: readonly string[]): string {
  return `return function write(writer, value, key, depth) {
    if (typeof value !== 'object' || value === null || typeof value.toJSON === 'function') {
      return writer.value(value, key, depth);
    }
    if (Array.isArray(value)) return writer.array(value, depth, items);
    if (value.constructor !== Object || depth > writer.maxDepth) return writer.container(value, depth);
    const copy = {};
    const first = writer.length;
    let current = '';
    try {
      for (const key in value) {
        if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
        current = key;
        const start = writer.length;
        const separator = start === first ? 0x7b : 0x2c;
        let member = value[key];
        switch (key) {
          ${members.join('\n')}
          default:
            writer.key(separator, key);
            member = writer.value(member, key, depth + 1);
            if (member !== undefined) setMember(copy, key, member);
        }
        if (member === undefined) writer.length = start;
      }
      if (writer.length === first) writer.byte(0x7b);
      writer.byte(0x7d);
    } catch (error) {
      writer.trail.push({ container: value, key: current });
      throw error;
    }
    return copy;
  }`;
}

const writers = new WeakMap<Shape, ValueWriter>();

function compile({ properties, items }: Shape): ValueWriter['write'] {
  const known = properties.size > MAX_NAMES ? [] : [...properties].filter(([name]) => isPlainName(name));
  const code = shapeCode(known.map(([name, shape], index) => memberCode(name, index, shape !== undefined)));
  const inner = known.map(([, shape]) => shape && writerFor(shape));
  return new Function('inner', 'items', 'setMember', code)(inner, items && writerFor(items), setMember);
}

/** A writer that is compiled at its first call, so that the unused parts of a large schema cost nothing. */
export function writerFor(shape: Shape): ValueWriter {
  const writer: ValueWriter = writers.get(shape) ?? {
    write(...call) {
      writer.write = compile(shape);
      return writer.write(...call);
    },
  };
  writers.set(shape, writer);
  return writer;
}
