// Turns plain values into the application's own, for a deserializer's `types`.

import { setMember } from './json/values.ts';
import { isObject } from './options/rules.ts';

type Members = Record<string, unknown>;
type Class = new (value?: Members) => Members;
type Builder = (new (...parameters: never[]) => unknown) | ((value: never) => unknown);

/** A class compiled to a function, for an old target, still shows itself by its methods. */
function isClass(builder: Builder): boolean {
  if (/^class\b/.test(Function.prototype.toString.call(builder))) return true;
  return isObject(builder.prototype) && Object.getOwnPropertyNames(builder.prototype).length > 1;
}

function assignAll(instance: Members, value: Members): Members {
  if (!Object.hasOwn(value, '__proto__')) return Object.assign(instance, value);
  for (const key of Object.keys(value)) setMember(instance, key, value[key]);
  return instance;
}

/** For a constructor that was given the value, and so may keep some of it read-only. */
function lenientAssigner(): typeof assignAll {
  // `Reflect.set` is several times as slow, so only a class that has once refused a property gets it.
  let hasRefused = false;
  return (instance, value) => {
    try {
      if (!hasRefused) return assignAll(instance, value);
    } catch {
      hasRefused = true;
    }
    for (const key of Object.keys(value)) {
      if (key === '__proto__') setMember(instance, key, value[key]);
      else Reflect.set(instance, key, value[key]);
    }
    return instance;
  };
}

function instantiate(Class: Class): (value: unknown) => unknown {
  // A constructor with a parameter for each field would take the whole value for the first of them.
  if (Class.length > 1) return (value) => (isObject(value) ? assignAll(new Class(), value) : value);
  const assign = lenientAssigner();
  return (value) => (isObject(value) ? assign(new Class(value), value) : value);
}

/** A `function` without methods may be a factory or a constructor. Only what it returns tells which. */
function callOrConstruct(builder: (value?: unknown) => unknown): (value: unknown) => unknown {
  const assign = lenientAssigner();
  return (value) => {
    const instance = Object.create(builder.prototype);
    const result = builder.call(instance, value);
    const isConstructor = result === undefined || result === instance;
    return isConstructor && isObject(value) ? assign(instance, value) : result;
  };
}

/** A class is constructed and then given the value's properties; a factory is called with the value. */
export function toBuildFunction(builder: Builder): (value: unknown) => unknown {
  if (isClass(builder)) return instantiate(builder as Class);
  const factory = builder as (value?: unknown) => unknown;
  return isObject(builder.prototype) ? callOrConstruct(factory) : factory;
}
