import { type ArtifactType, type SchemaDocument, SerializationError } from '@serdes-kit/core';
import {
  COMPATIBILITY_MODES,
  type CompatibilityMode,
  type CompatibilityWarning,
  checkCompatibility,
} from '@serdes-kit/local-registry/internal';
import type { ArtifactKey, RegistryClient, RuleScope, Version } from '@serdes-kit/registry-client';
import { ApicurioStore, loadSchema } from '@serdes-kit/schema-resolver/internal';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { sourceName } from '../records/text-stream.ts';
import { findVersion, nameOf, orAbsent } from '../schemas/registered.ts';
import { loadSchemaFile } from '../schemas/schema-file.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, givenType, warnIfNoSchema } from './shared.ts';

interface Earlier {
  readonly name: string;
  readonly artifactType: string;
  load(): SchemaDocument | Promise<SchemaDocument>;
}

interface History {
  readonly mode: CompatibilityMode;
  /** Oldest first. */
  readonly earlier: readonly Earlier[];
}

async function fromFiles(args: Arguments, artifactType: ArtifactType): Promise<History> {
  const earlier: Earlier[] = [];
  for (const file of args.all('against')) {
    const loaded = await loadSchemaFile(file, givenType(args), artifactType);
    earlier.push({ name: sourceName(file), artifactType: loaded.artifactType, load: () => loaded.schema });
  }
  return { mode: args.get('mode') ?? 'BACKWARD', earlier };
}

/** The nearest level that has the rule decides. The default group takes none. */
async function ruleOf(client: RegistryClient, artifact: ArtifactKey): Promise<CompatibilityMode | undefined> {
  const { groupId = 'default' } = artifact;
  const scopes: RuleScope[] = [artifact, ...(groupId === 'default' ? [] : [{ groupId }]), 'global'];
  for (const scope of scopes) {
    const rule = await client.rules.get(scope, 'COMPATIBILITY').catch(orAbsent);
    if (rule !== undefined) return COMPATIBILITY_MODES.find((mode) => mode === rule.config);
  }
  return undefined;
}

async function enabledVersions(client: RegistryClient, artifact: ArtifactKey): Promise<Version[]> {
  const versions = (await client.versions.list(artifact).toArray().catch(orAbsent)) ?? [];
  return versions.filter(({ state }) => state !== 'DISABLED' && state !== 'DRAFT');
}

async function fromRegistry(args: Arguments, output: Output): Promise<History> {
  const client = await new Settings(args).connect();
  const artifact = { groupId: args.get('group'), artifactId: args.get('artifact') as string };
  const version = args.get('version');
  const versions =
    version === undefined
      ? await enabledVersions(client, artifact)
      : [await findVersion(client, { ...artifact, version })];
  const earlier = versions.map((old) => ({
    name: nameOf(old),
    artifactType: old.artifactType,
    load: () => loadSchema(new ApicurioStore(client), old.contentId),
  }));
  if (earlier.length === 0)
    output.warn(`The registry has no enabled version of ${nameOf(artifact)}, so any schema passes.`);
  return { mode: args.get('mode') ?? (await ruleOf(client, artifact)) ?? 'BACKWARD', earlier };
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const [file] = args.operands;
  const flag = args.oneOf('against', 'artifact');
  if (file === undefined || flag === undefined)
    throw args.wrong('Name the new schema, and give --against or --artifact.');
  checkSingleStdin(args, [file, ...args.all('against')]);
  const { artifactType, schema } = await loadSchemaFile(file, givenType(args));
  await warnIfNoSchema(output, file, { artifactType, schema });
  const { mode, earlier } = flag === 'against' ? await fromFiles(args, artifactType) : await fromRegistry(args, output);
  const compared = mode.endsWith('_TRANSITIVE') ? earlier : earlier.slice(-1);
  if (flag === 'against' && compared.length < earlier.length)
    output.warn(`${mode} compares with the last --against only.`);
  const other = compared.find((old) => old.artifactType !== artifactType);
  if (other !== undefined) {
    const problem = `${sourceName(file)} is of type ${artifactType}, but ${other.name} is of type ${other.artifactType}.`;
    throw new SerializationError('WRONG_SCHEMA_FORMAT', problem);
  }
  const report = checkCompatibility(artifactType, mode, schema, await Promise.all(compared.map((old) => old.load())));

  const names = compared.map(({ name }) => name);
  const named = <Found extends CompatibilityWarning>(found: Found): object => ({
    ...found,
    against: names[found.against],
  });
  const describe = ({ path, explanation, against }: CompatibilityWarning, label: string): string =>
    `  ${path || '(whole value)'} [${label}${names.length > 1 ? `, ${names[against]}` : ''}]: ${explanation}`;
  const { compatible, breaks, warnings } = report;
  const verdict = compatible ? 'is compatible' : 'is not compatible';
  const subject = names.length === 1 ? names[0] : counted(names.length, 'earlier version');
  output.result({ compatible, mode, against: names, breaks: breaks.map(named), warnings: warnings.map(named) }, [
    `${sourceName(file)} ${verdict} with ${subject} in mode ${mode}.`,
    ...breaks.map((found) => describe(found, found.direction)),
    ...warnings.map((found) => describe(found, 'warning')),
  ]);
  return compatible ? EXIT.fine : EXIT.badData;
}
