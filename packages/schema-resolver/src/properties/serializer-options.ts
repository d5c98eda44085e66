import { didYouMean, invalidOption, messageOf, quote } from '@serdes-kit/core';
import type { SchemaSerializerOptions } from '../options.ts';
import {
  type ArtifactStrategy,
  destinationId,
  recordId,
  type TopicMapping,
  topicId,
  topicProfile,
} from '../strategies.ts';
import type { Overrides, PropertyReader } from './reader.ts';
import { resolverOptionsFrom } from './resolver-options.ts';

const STRATEGY_KEY = 'solace.registry.artifact-resolver-strategy';
const PROFILE_KEY = 'solace.registry.strategy-topic-profile';

const STRATEGIES: Readonly<Record<string, () => ArtifactStrategy>> = {
  TopicId: topicId,
  DestinationId: destinationId,
  RecordId: recordId,
};

export function serializerOptionsFrom(properties: PropertyReader): Overrides<SchemaSerializerOptions> {
  const ifExists = properties.choice('solace.registry.auto-register-artifact-if-exists', {
    FIND_OR_CREATE_VERSION: 'FIND_OR_CREATE_VERSION',
    CREATE_VERSION: 'CREATE_VERSION',
    FAIL: 'FAIL',
  });
  const location = properties.raw('solace.registry.schema-location');
  return {
    ...resolverOptionsFrom(properties),
    strategy: readStrategy(properties),
    artifact: {
      groupId: properties.text('solace.registry.artifact.explicit-group-id'),
      artifactId: properties.text('solace.registry.artifact.explicit-artifact-id'),
      version: properties.text('solace.registry.artifact.explicit-version'),
    },
    findLatest:
      properties.boolean('solace.registry.find-latest') ?? properties.boolean('solace.registry.find-latest-artifact'),
    autoRegister: properties.boolean('solace.registry.auto-register-artifact') && { ifExists },
    schemaLocation: location instanceof URL ? location : properties.text('solace.registry.schema-location'),
    schemaIdHeader: readIdHeader(properties),
  };
}

function readIdHeader(properties: PropertyReader): SchemaSerializerOptions['schemaIdHeader'] {
  const forms = properties.choices('solace.registry.schema-header-identifiers', {
    SCHEMA_ID: 'long',
    SCHEMA_ID_STRING: 'string',
    BOTH: 'both',
  });
  return new Set(forms).size > 1 ? 'both' : forms[0];
}

function readStrategy(properties: PropertyReader): ArtifactStrategy | undefined {
  const given = properties.raw(STRATEGY_KEY);
  if (typeof given === 'function') return given as ArtifactStrategy;
  const name = properties.text(STRATEGY_KEY);
  // The vendor names a class, such as `com.solace.serdes.….SolaceTopicIdStrategy`; .NET adds its assembly after a comma.
  const word = (name?.split(',')[0]?.split('.').at(-1) ?? 'TopicId').replace(/^solace|strategy$|[-_ ]/gi, '');
  const profile = readProfile(properties);
  if (profile !== undefined && /^topic(id|profile)$/i.test(word)) return profile;
  // The default depends on the framing.
  if (name === undefined) return undefined;
  const known = Object.keys(STRATEGIES);
  const make = STRATEGIES[known.find((candidate) => candidate.toLowerCase() === word.toLowerCase()) ?? ''];
  if (make !== undefined) return make();
  throw invalidOption(
    `Property "${STRATEGY_KEY}" must name one of ${known.join(', ')}, but is ${quote(name, 200)}.` +
      `${didYouMean(word, known, String)} Pass a strategy of your own as a function.`,
  );
}

/** The vendor sets the profile in code. As text we take a JSON array of mappings, or expressions between commas. */
function readProfile(properties: PropertyReader): ArtifactStrategy | undefined {
  const given = properties.raw(PROFILE_KEY);
  if (given === undefined || typeof given === 'function') return given as ArtifactStrategy | undefined;
  try {
    return topicProfile(typeof given === 'string' ? parseMappings(given) : (given as TopicMapping[]));
  } catch (cause) {
    throw invalidOption(`Property "${PROFILE_KEY}" is wrong. ${messageOf(cause)}`, cause);
  }
}

function parseMappings(text: string): (string | TopicMapping)[] {
  if (!/^\s*[[{]/.test(text)) return text.split(',').map((expression) => expression.trim());
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw invalidOption('It is not a valid JSON array of mappings.', cause);
  }
}
