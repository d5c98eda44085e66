// Turns plain values into the application's own, for a deserializer's `types`.
import { isObject } from '@serdes-kit/registry-client/internal';
import { setMember } from './json/values.ts';

type Members = Record<string, unknown>;
type Class = new (value?: Members) => Members;
type Builder = (new (...parameters: never[]) => unknown) | ((value: never) => unknown);

/** A class compiled to a function, for an old target, still shows itself by its methods. */
function isClass(builder: Builder): boolean {
  if (/^class\b/.test(Function.prototype.toString.call(builder))) return true;
  return isObject(builder.prototype) && Object.getOwnPropertyNames(builder.prototype).length > 1;
}

/** A constructor that was given the value may keep it read-only. Otherwise a refused property would be lost. */
function assign(instance: Members, value: Members, wasGiven: boolean): Members {
  for (const key of Object.keys(value)) {
    if (wasGiven && key !== '__proto__') Reflect.set(instance, key, value[key]);
    else setMember(instance, key, value[key]);
  }
  return instance;
}

function instantiate(Class: Class): (value: unknown) => unknown {
  // A constructor with a parameter for each field would take the whole value for the first of them.
  const takesValue = Class.length <= 1;
  return (value) => (isObject(value) ? assign(takesValue ? new Class(value) : new Class(), value, takesValue) : value);
}

/** A `function` without methods may be a factory or a constructor. Only what it returns tells which. */
function callOrConstruct(builder: (value?: unknown) => unknown): (value: unknown) => unknown {
  return (value) => {
    const instance = Object.create(builder.prototype);
    const result = builder.call(instance, value);
    const isConstructor = result === undefined || result === instance;
    return isConstructor && isObject(value) ? assign(instance, value, true) : result;
  };
}

/** A class is constructed and then given the value's properties; a factory is called with the value. */
export function toBuildFunction(builder: Builder): (value: unknown) => unknown {
  if (isClass(builder)) return instantiate(builder as Class);
  const factory = builder as (value?: unknown) => unknown;
  return isObject(builder.prototype) ? callOrConstruct(factory) : factory;
}
