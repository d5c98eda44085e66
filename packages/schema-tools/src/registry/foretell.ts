// Finds what the registry's rules would refuse. A dry run cannot: the parts are not there yet, and a 500 does harm.

import { type LocalSchema, messageOf, partsFirst } from '@serdes-kit/core';
import type { SchemaFormat } from '@serdes-kit/core/format';
import type { ArtifactKey, RegistryClient } from '@serdes-kit/registry-client';
import { loadSchema, unlessBroken } from '@serdes-kit/schema-resolver/internal';
import { ApicurioStore, ruleSetting, takesIndirectReferences } from '@serdes-kit/schema-resolver/internal/apicurio';
import { compatibilityObjection } from '../apicurio-rules.ts';
import { isPulled } from '../folder/manifest.ts';
import type { LoadedSchema } from '../load-schema.ts';
import { comparedIn } from '../modes.ts';
import { apicurioCatalog } from './catalog.ts';
import { enabledVersions, ruleOf } from './history.ts';
import { isStoredAs, nameOf, withoutIndirectReferences } from './registered.ts';

export interface Refusal {
  /** The artifact whose rule objects: the one that was named, or a part's. */
  readonly against: string;
  readonly explanation: string;
}

/** A push of this would add no version, and so meet no rule. */
async function isThere(
  client: RegistryClient,
  format: SchemaFormat,
  schema: LocalSchema,
  ids: bigint[],
): Promise<boolean> {
  for (const id of ids.toReversed()) {
    if ((await client.ids.getContentById(id)) !== schema.text && id !== ids.at(-1)) continue;
    const stored = await unlessBroken(() => loadSchema(new ApicurioStore(client), id));
    if (stored !== undefined && isStoredAs({ format, schema }, stored)) return true;
  }
  return false;
}

async function objectionTo(
  client: RegistryClient,
  artifact: ArtifactKey,
  format: SchemaFormat,
  arranged: LocalSchema,
): Promise<string | undefined> {
  const [mode = 'NONE', validity] = await Promise.all([
    ruleOf(apicurioCatalog(client), artifact),
    ruleSetting(client, artifact, 'VALIDITY'),
  ]);
  const schema = takesIndirectReferences(validity) ? arranged : withoutIndirectReferences(arranged);
  try {
    if (validity === 'FULL') format.apicurio.checkFully?.(schema);
  } catch (error) {
    return `its validity rule refuses the schema. ${messageOf(error)}`;
  }
  if (mode === 'NONE') return undefined;
  const ids = comparedIn(mode, await enabledVersions(apicurioCatalog(client), artifact)).map(
    ({ contentId }) => contentId,
  );
  const earlier = await Promise.all(ids.map((id) => client.ids.getContentById(id)));
  const objection = compatibilityObjection(() => format.apicurio, mode, schema, earlier);
  if (objection === undefined) return undefined;
  const causes = objection.causes.map(({ description, context }) => `${description} at ${context}`).join(', ');
  return objection.failure === undefined
    ? `its ${mode} rule refuses this change (${causes}).`
    : `its ${mode} rule, which reads both versions with the new one's references, fails. ${objection.failure.reason}`;
}

/** What the rules that are set would say to a push of this schema, and of its parts. */
export async function foretellRefusals(
  client: RegistryClient,
  artifact: ArtifactKey,
  { format, schema }: LoadedSchema,
): Promise<Refusal[]> {
  const root = format.arrange(schema);
  const parts = partsFirst(root) ?? [];
  const places = new Map<LocalSchema, ArtifactKey>([[root, artifact]]);
  for (const { artifactId, schema: part } of parts.flatMap(({ references }) => references)) {
    const isAbroad = isPulled(part) && !(isPulled(root) && root.groupId === part.groupId);
    places.set(part, { groupId: isAbroad ? part.groupId : artifact.groupId, artifactId });
  }
  const refusals: Refusal[] = [];
  for (const [part, place] of places) {
    const objection = await objectionTo(client, place, format, part);
    if (objection === undefined) continue;
    const ids = (await enabledVersions(apicurioCatalog(client), place)).map(({ contentId }) => contentId);
    if (await isThere(client, format, part === root ? schema : part, ids)) continue;
    const against = nameOf(place);
    refusals.push({ against, explanation: `The registry would refuse a new version of ${against}: ${objection}` });
  }
  return refusals;
}
