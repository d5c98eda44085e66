import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boundedCache } from '../src/cache/bounded-cache.ts';

test('keeps and drops what a list in the order of use does', () => {
  const step = fc.tuple(fc.constantFrom('get', 'get', 'set', 'set', 'set', 'delete', 'clear'), fc.nat(5), fc.nat(2));
  const agrees = (size, steps) => {
    const [removed, expected] = [[], []];
    const cache = boundedCache(size, (value) => removed.push(value));
    let list = [];
    for (const [method, key, value] of steps) {
      const old = list.find((entry) => entry.key === key);
      const next = { get: old, set: { key, value } }[method];
      if (method === 'clear') expected.push(...list.splice(0).map((entry) => entry.value));
      else if (old !== undefined && old.value !== next?.value) expected.push(old.value);
      list = [...list.filter((entry) => entry !== old), ...(next ? [next] : [])];
      if (list.length > size) expected.push(list.shift().value);
      expect(cache[method](key, value)).toBe(method === 'get' ? old?.value : undefined);
      expect([...cache.values()]).toEqual(list.map((entry) => entry.value).reverse());
      expect(removed.toSorted()).toEqual(expected.toSorted());
    }
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 4 }), fc.array(step, { size: 'medium' }), agrees), { seed: 15 });
});
