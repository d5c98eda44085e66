import {
  type ArtifactReference,
  invalidOption,
  mustBeListOf,
  mustBeText,
  mustHaveShape,
  type OptionRule,
  optionError,
  quote,
  SerializationError,
} from '@serdes-kit/core';
import { artifactRules } from './artifact.ts';
import { topicMatcher } from './topic-expression.ts';

export interface StrategyContext {
  /** The name of the top-level type of the application's Avro schema. */
  readonly record?: { readonly namespace?: string | undefined; readonly name: string } | undefined;
  /** That type's full name, or the `title` of the application's JSON Schema. */
  readonly typeName?: string | undefined;
  /** True when the key of a Kafka message is written. */
  readonly isKey?: boolean | undefined;
}

/** Chooses the artifact for a destination. The answer is cached, so it must depend on the arguments alone. */
export type ArtifactStrategy = (destination: string, context: StrategyContext) => ArtifactReference;

/** One row of a topic profile. */
export interface TopicMapping {
  /** A topic, or a subscription with the wildcards `*` and `>`. */
  expression: string;
  /** @default 'default' */
  groupId?: string | undefined;
  /** @default the expression's text */
  artifactId?: string | undefined;
  version?: string | number | undefined;
}

/** Gives destinations with the same artifact the same small number, or -1 for one that has none. */
export type Grouping = (destination: string) => number;

const NEEDS_RECORD: unique symbol = Symbol.for('serdes-kit.needs-record');
const GROUPING: unique symbol = Symbol.for('serdes-kit.grouping');
/** Marks a strategy that has an answer for every topic, which is nothing but an artifact id. */
const ONLY_NAMES: unique symbol = Symbol.for('serdes-kit.only-names');

const byTopic: ArtifactStrategy = (topic) => ({ artifactId: topic });
const allAlike: Grouping = () => 0;

/** The whole topic is the artifact id, in the default group. This is the default. */
export function topicId(): ArtifactStrategy {
  return byTopic;
}

/** The name of the topic or queue is the artifact id, in the default group. */
export function destinationId(): ArtifactStrategy {
  // A destination reaches us as its bare name, so the vendor's two strategies come to the same.
  return topicId();
}

const mustBeMapping: OptionRule = (value, name) =>
  (typeof value === 'string'
    ? mustBeText
    : mustHaveShape({ expression: mustBeText, ...artifactRules }, ['expression']))(value, name);

/** The first mapping whose expression matches the topic names the artifact. A string is a mapping with only that expression. */
export function topicProfile(mappings: readonly (string | TopicMapping)[]): ArtifactStrategy {
  const problem = mustBeListOf(mustBeMapping)(mappings, 'topicProfile');
  if (problem !== undefined) throw optionError(problem);
  if (mappings.length === 0) throw invalidOption('A topic profile needs at least one mapping.');
  const rows = mappings.map((mapping) => {
    const { expression, ...artifact }: TopicMapping = typeof mapping === 'string' ? { expression: mapping } : mapping;
    return { expression, artifact: { ...artifact, artifactId: artifact.artifactId ?? expression } };
  });
  const match = topicMatcher(rows.map(({ expression }) => expression));
  const strategy: ArtifactStrategy = (topic) => {
    const row = rows[match(topic)];
    if (row !== undefined) return { ...row.artifact };
    throw new SerializationError('NO_TOPIC_MAPPING', `No mapping of the topic profile matches ${quote(topic, 250)}.`);
  };
  return Object.assign(strategy, { [GROUPING]: match });
}

/** For Avro: the record's namespace is the group, and its short name the artifact id. */
export function recordId(): ArtifactStrategy {
  const strategy: ArtifactStrategy = (_destination, { record }) => {
    if (record !== undefined) return { groupId: record.namespace || undefined, artifactId: record.name };
    throw invalidOption('The recordId() strategy needs "schema" or "schemaLocation" to be a named Avro type.');
  };
  return Object.assign(strategy, { [NEEDS_RECORD]: true, [GROUPING]: allAlike });
}

/** Confluent's default: the subject is the topic with `-value` or `-key`. */
export function topicName(): ArtifactStrategy {
  const strategy: ArtifactStrategy = (topic, { isKey }) => ({ artifactId: `${topic}-${isKey ? 'key' : 'value'}` });
  return Object.assign(strategy, { [ONLY_NAMES]: true });
}

function typeNameFor(strategy: string, { typeName }: StrategyContext): string {
  if (typeName !== undefined) return typeName;
  const named = 'a named Avro type, or a JSON Schema with a "title"';
  throw invalidOption(`The ${strategy}() strategy needs "schema" or "schemaLocation" to be ${named}.`);
}

/** The subject is the full name of the Avro type, or the title of the JSON Schema. */
export function recordName(): ArtifactStrategy {
  const strategy: ArtifactStrategy = (_topic, context) => ({ artifactId: typeNameFor('recordName', context) });
  return Object.assign(strategy, { [NEEDS_RECORD]: true, [GROUPING]: allAlike });
}

/** The subject is the topic, a dash, and the name that `recordName()` gives. */
export function topicRecordName(): ArtifactStrategy {
  const strategy: ArtifactStrategy = (topic, context) => ({
    artifactId: `${topic}-${typeNameFor('topicRecordName', context)}`,
  });
  return Object.assign(strategy, { [NEEDS_RECORD]: true, [ONLY_NAMES]: true });
}

/** For the strategies with few answers, so that a topic that was never seen costs no more than a known one. */
export function groupingOf(
  strategy: ArtifactStrategy,
  artifact: Partial<ArtifactReference> = {},
): Grouping | undefined {
  if (strategy === byTopic || ONLY_NAMES in strategy) return artifact.artifactId === undefined ? undefined : allAlike;
  return (strategy as { [GROUPING]?: Grouping })[GROUPING];
}

/** Lets a strategy that can never work fail in the constructor, not at the first message. */
export function checkStrategy(strategy: ArtifactStrategy, context: StrategyContext): void {
  const makers: unknown[] = [topicId, destinationId, topicProfile, recordId, topicName, recordName, topicRecordName];
  if (makers.includes(strategy)) {
    throw invalidOption(`Option "strategy" takes what ${strategy.name}() returns: call it.`);
  }
  if (NEEDS_RECORD in strategy) strategy('', context);
}
