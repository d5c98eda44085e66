import {
  type ArtifactReference,
  describeValue,
  isObject,
  messageOf,
  mustHaveShape,
  quote,
  SerializationError,
} from '@serdes-kit/core';
import { type Artifact, artifactRules, toArtifact } from '../artifact.ts';
import type { SchemaSerializerOptions } from '../options.ts';
import { type ArtifactStrategy, type StrategyContext, topicId } from '../strategies.ts';

export type ArtifactChoice = Pick<SchemaSerializerOptions, 'strategy' | 'artifact' | 'findLatest' | 'autoRegister'>;

const mustBeArtifact = mustHaveShape(artifactRules, ['artifactId']);

/** Whether a serializer that has a schema writes with that, and not with the artifact's named or latest version. */
export function writesOwnSchema({ autoRegister, findLatest }: ArtifactChoice, { version }: Artifact): boolean {
  return Boolean(autoRegister) || (version === undefined && !findLatest);
}

/** The strategy's choice for a destination, with each part that the option `artifact` gives in its place. */
export function chooseArtifact(
  { strategy = topicId(), artifact = {} }: ArtifactChoice,
  destination: string,
  context: StrategyContext = {},
): Artifact {
  if (typeof destination !== 'string') {
    const problem = `The destination must be a string, but is ${describeValue(destination)}.`;
    throw new SerializationError('INVALID_ARGUMENT', problem);
  }
  const chosen = askStrategy(strategy, destination, context);
  const reference = {
    groupId: artifact.groupId ?? chosen.groupId,
    artifactId: artifact.artifactId ?? chosen.artifactId,
    version: artifact.version ?? chosen.version,
  };
  const problem = mustBeArtifact({ ...chosen, ...reference }, 'artifact');
  if (problem === undefined) return toArtifact(reference);
  throw new SerializationError(
    'INVALID_ARTIFACT',
    `The strategy chose no artifact for ${quote(destination, 250)}. ${problem.message}`,
  );
}

function askStrategy(strategy: ArtifactStrategy, destination: string, context: StrategyContext): ArtifactReference {
  let chosen: unknown;
  try {
    chosen = strategy(destination, context);
  } catch (cause) {
    if (cause instanceof SerializationError) throw cause;
    throw new SerializationError('INVALID_ARTIFACT', `The strategy threw: ${messageOf(cause)}`, { cause });
  }
  if (isObject(chosen) && !(chosen instanceof Promise)) return chosen as unknown as ArtifactReference;
  // An async strategy is refused below; its rejection must not also go unhandled.
  Promise.resolve(chosen).catch(() => {});
  const problem = `A strategy must return { groupId?, artifactId, version? }, but returned ${describeValue(chosen)}.`;
  throw new SerializationError('INVALID_ARTIFACT', problem);
}
