import { defineEntry } from './generate/objects.ts';
import type { RecordType } from './schema/model.ts';

/** A class, or a function that builds the application's object from a record's fields. */
// biome-ignore lint/suspicious/noExplicitAny: the application knows its records' fields; we cannot.
export type RecordBuilder = (new (...parameters: any[]) => unknown) | ((fields: any) => unknown);

/** By a record's full name, or else its short name. */
export type RecordTypes = Readonly<Record<string, RecordBuilder>>;

type Build = (fields: Record<string, unknown>) => unknown;

function isClass(builder: RecordBuilder): builder is new (fields?: object) => Record<string, unknown> {
  if (/^class\b/.test(Function.prototype.toString.call(builder))) return true;
  return Object.getOwnPropertyNames(builder.prototype ?? {}).length > 1;
}

function toBuild(builder: RecordBuilder): Build {
  if (!isClass(builder)) return builder as Build;
  // A constructor that takes the fields may keep them read-only.
  const takesFields = builder.length > 0;
  return (fields) => {
    const instance = takesFields ? new builder(fields) : new builder();
    for (const name of Object.keys(fields)) {
      if (name === '__proto__') defineEntry(instance, name, fields[name]);
      else if (takesFields) Reflect.set(instance, name, fields[name]);
      else instance[name] = fields[name];
    }
    return instance;
  };
}

export function recordBuilders(types: RecordTypes = {}): (record: RecordType) => Build | undefined {
  const builders = new Map(Object.entries(types).map(([name, builder]) => [name, toBuild(builder)]));
  return (record) => builders.get(record.fullName) ?? builders.get(record.name);
}
