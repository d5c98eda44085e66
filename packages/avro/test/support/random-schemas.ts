// Random schemas and their evolutions. A draft is a schema's JSON in which a named type is one shared object.
import { array, decimal, enumOf, fixed, logical, map } from './helpers.ts';

const PRIMITIVES = ['null', 'boolean', 'int', 'long', 'float', 'double', 'bytes', 'string'];
const PROMOTIONS = {
  int: ['long', 'float', 'double'],
  long: ['float', 'double'],
  float: ['double'],
  string: ['bytes'],
};
const RAW_LONGS = [
  'time-micros',
  'timestamp-micros',
  'timestamp-nanos',
  'local-timestamp-millis',
  'local-timestamp-micros',
  'local-timestamp-nanos',
];
const DEFAULTS = {
  null: [null],
  boolean: [true, false],
  int: [0, -7, 2 ** 31 - 1],
  long: [0, -(2 ** 40)],
  float: [0.1, -2],
  double: [0.1, 1e300],
  bytes: ['', '\u0000\u00ff'],
  string: ['', 'é"\\😀'],
};

const branchKey = (draft) => draft.name ?? draft.type ?? draft;
const uniqueBy = (key, items) => [...new Map(items.map((item) => [key(item), item])).values()];
/** Java's values do not say which of two decimals or UUIDs they are, so a union gets one of each at most. */
const distinct = (branches) =>
  uniqueBy((branch) => branch.logicalType?.replace('big-', '') ?? branch, uniqueBy(branchKey, branches));

class Drafter {
  #random;
  #withLogicalTypes;
  #names = 0;
  #finished = [];
  #open = [];

  constructor(random, withLogicalTypes) {
    this.#random = random;
    this.#withLogicalTypes = withLogicalTypes;
  }

  #name(type) {
    return { type, name: `${this.#random.pick(['a', 'a', 'b.c'])}.T${this.#names++}` };
  }

  #logical() {
    const random = this.#random;
    const precision = 1 + random.below(38);
    const scale = random.below(precision + 1);
    return random.pick([
      () => decimal(precision, scale),
      () => ({
        ...decimal(precision, scale),
        ...this.#name('fixed'),
        size: Math.ceil(precision / 2) + random.below(3),
      }),
      () => logical('bytes', 'big-decimal'),
      () => logical('string', 'uuid'),
      () => ({ ...this.#name('fixed'), size: 16, logicalType: 'uuid' }),
      () => ({ ...this.#name('fixed'), size: 12, logicalType: 'duration' }),
      () => logical('int', 'date'),
      () => logical('int', 'time-millis'),
      () => logical('long', 'timestamp-millis'),
      () => logical('long', random.pick(RAW_LONGS)),
    ])();
  }

  #record(depth) {
    const record = this.#name('record');
    this.#open.push(record);
    record.fields = this.#random.list(this.#random.below(6), (index) => ({
      name: `f${index}`,
      type: this.draft(depth - 1),
    }));
    this.#finished.push(this.#open.pop());
    return record;
  }

  draft(depth, inUnion = false) {
    const random = this.#random;
    const simple = [
      () => random.pick(PRIMITIVES),
      () => random.pick(PRIMITIVES),
      () => (this.#withLogicalTypes ? this.#logical() : random.pick(PRIMITIVES)),
      () => ({ ...this.#name('enum'), symbols: random.list(random.pick([1, 3, 5, 70]), (index) => `S${index}`) }),
      () => ({ ...this.#name('fixed'), size: random.pick([0, 1, 4, 70]) }),
      () => random.pick(this.#finished) ?? 'string',
    ];
    const nesting = [
      () => this.#record(depth),
      () => this.#record(depth),
      () => array(this.draft(depth - 1)),
      () => map(this.draft(depth - 1)),
      () => (inUnion ? 'null' : distinct(random.list(1 + random.below(5), () => this.draft(depth - 1, true)))),
      () => (inUnion ? 'null' : distinct(random.shuffle(['null', this.draft(depth - 1, true)]))),
      () => {
        const outer = random.pick(this.#open);
        if (outer === undefined) return this.#record(depth);
        return inUnion || random.chance(0.5) ? array(outer) : ['null', outer];
      },
    ];
    return random.pick(depth > 0 && random.chance(0.3 + depth * 0.15) ? nesting : simple)();
  }

  #defaultOf(draft) {
    if (typeof draft === 'string') return this.#random.pick(DEFAULTS[draft]);
    if (Array.isArray(draft)) return this.#defaultOf(draft[0]);
    if (draft.type === 'enum') return this.#random.pick(draft.symbols);
    if (draft.type === 'fixed') return 'þ'.repeat(draft.size);
    if (draft.type === 'map') return { key: this.#defaultOf(draft.values) };
    if (draft.type === 'array') return draft.items.fields ? [] : [this.#defaultOf(draft.items)];
    return Object.fromEntries(draft.fields.map(({ name, type }) => [name, this.#defaultOf(type)]));
  }

  #addedField(index) {
    const drafter = new Drafter(this.#random, false);
    drafter.#names = this.#names;
    const type = drafter.draft(2);
    this.#names = drafter.#names;
    return { name: `added${index}`, type, default: this.#random.chance(0.97) ? this.#defaultOf(type) : undefined };
  }

  #evolveNamed(draft, evolved) {
    const random = this.#random;
    const next = { ...draft };
    evolved.set(draft, next);
    if (random.chance(0.1)) Object.assign(next, this.#name(draft.type), { aliases: [draft.name] });
    if (draft.type === 'enum') {
      next.symbols = random.shuffle([...draft.symbols.filter(() => random.chance(0.9)), 'NEW']);
      next.default = random.chance(0.7) ? random.pick(next.symbols) : undefined;
    } else if (draft.type === 'record') {
      const kept = draft.fields
        .filter(() => random.chance(0.8))
        .map(({ name, type }) => ({
          ...(random.chance(0.15) ? { name: `${name}_renamed`, aliases: [name] } : { name }),
          type: this.evolve(type, evolved),
        }));
      next.fields = random.shuffle([...kept, ...random.list(random.below(3), (index) => this.#addedField(index))]);
    }
    return next;
  }

  /** A later version. Most changes are compatible; a few fail some or all messages. */
  evolve(draft, evolved = new Map(), inUnion = false) {
    const random = this.#random;
    if (Array.isArray(draft)) {
      const kept = draft.filter(() => random.chance(0.9)).map((branch) => this.evolve(branch, evolved, true));
      const branches = distinct(random.shuffle([...kept, random.pick(['null', 'boolean', 'double'])]));
      return random.chance(0.05) ? branches[0] : branches;
    }
    if (!inUnion && random.chance(0.1)) return distinct(random.shuffle(['null', this.evolve(draft, evolved, true)]));
    if (typeof draft === 'string') {
      if (random.chance(0.01)) return 'boolean';
      return random.chance(0.4) ? random.pick(PROMOTIONS[draft] ?? [draft]) : draft;
    }
    if (draft.type === 'array') return array(this.evolve(draft.items, evolved));
    if (draft.type === 'map') return map(this.evolve(draft.values, evolved));
    return draft.name === undefined ? draft : (evolved.get(draft) ?? this.#evolveNamed(draft, evolved));
  }
}

function toSchema(draft, defined = new Set()) {
  if (typeof draft === 'string') return draft;
  if (Array.isArray(draft)) return draft.map((branch) => toSchema(branch, defined));
  if (draft.type === 'array') return array(toSchema(draft.items, defined));
  if (draft.type === 'map') return map(toSchema(draft.values, defined));
  if (defined.has(draft)) return draft.name;
  if (draft.name !== undefined) defined.add(draft);
  return { ...draft, fields: draft.fields?.map((field) => ({ ...field, type: toSchema(field.type, defined) })) };
}

/** The parts of a draft that have attributes: its types and its fields. */
function partsOf(draft, found = new Set()) {
  if (typeof draft !== 'object' || found.has(draft)) return found;
  found.add(draft);
  const inner = Array.isArray(draft) ? draft : [draft.type, draft.items, draft.values, ...(draft.fields ?? [])];
  for (const part of inner) partsOf(part, found);
  return found;
}

/** Changes on which Apache's check and a reader may disagree. Each passes over a part that it does not apply to. */
const RISKY_CHANGES = {
  aliasOfSibling(random, { fields }) {
    if (fields?.length) fields.push({ ...random.pick(fields), name: 'twin', aliases: [random.pick(fields).name] });
  },
  namesakeBranch(random, union) {
    const named = Array.isArray(union) && union.find((branch) => branch.fields);
    if (!named) return;
    union.splice(random.below(union.length), 0, { ...named, name: named.name.replace(/.*\./, 'other.') });
    named.fields = [...named.fields, { name: 'demanded', type: 'int' }];
  },
  doubtfulDefault(random, { fields }) {
    const types = [enumOf('Added', ['A']), fixed('Added', 1), logical('string', 'uuid'), decimal(2, 0)];
    fields?.push({ name: 'doubtful', type: random.pick(types), default: random.pick(['A', 'BB', '']) });
  },
  otherDigits(random, type) {
    if (type.logicalType !== 'decimal') return;
    type.precision += random.below(5) - 2;
    type.scale += random.below(3) - 1;
  },
  otherLogicalType(random, type) {
    if (type.logicalType === undefined) return;
    if (type.type === 'int' && random.chance(0.5)) type.type = 'long';
    type.logicalType = random.pick([undefined, 'big-decimal', 'date', 'timestamp-millis', ...RAW_LONGS]);
  },
  addedLogicalType(random, field) {
    const added = { bytes: decimal(4, 1), string: logical('string', 'uuid'), int: logical('int', 'date') };
    if (field.type === 'fixed') Object.assign(field, { logicalType: random.pick(['decimal', 'uuid']), precision: 2 });
    else if (field.name !== undefined && Object.hasOwn(added, field.type)) field.type = added[field.type];
  },
};

/** A record, and a later version with the usual changes and one kind of risky change. */
export function riskySchemas(random) {
  const drafter = new Drafter(random, true);
  const fields = random.list(3, (index) => ({ name: `f${index}`, type: drafter.draft(random.below(3)) }));
  const draft = { type: 'record', name: 'Top', fields };
  const next = drafter.evolve(structuredClone(draft));
  const change = random.pick(Object.values(RISKY_CHANGES));
  for (const part of partsOf(next)) if (random.chance(0.7)) change(random, part);
  return JSON.parse(JSON.stringify({ writer: toSchema(draft), reader: toSchema(next) }));
}

/** A writer's schema, and a reader's that has evolved from it. */
export function randomSchemas(random, { withLogicalTypes }) {
  const drafter = new Drafter(random, withLogicalTypes);
  const draft = drafter.draft(4);
  return JSON.parse(JSON.stringify({ writer: toSchema(draft), reader: toSchema(drafter.evolve(draft)) }));
}
