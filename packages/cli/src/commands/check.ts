import type { CompatibilityMode, CompatibilityWarning } from '@serdes-kit/schema-tools';
import {
  comparedIn,
  compareSchemas,
  enabledVersions,
  findVersion,
  foretellRefusals,
  type LoadedSchema,
  loadVersion,
  type NamedSchema,
  nameOf,
  type Refusal,
  ruleOf,
} from '@serdes-kit/schema-tools/internal';
import type { Arguments } from '../arguments.ts';
import { EXIT, type ExitCode } from '../failure.ts';
import { counted, type Output } from '../output.ts';
import { loadSchemaFile, readSchemaFile, warnAbout } from '../schemas.ts';
import { Settings } from '../settings.ts';
import { checkSingleStdin, givenType } from './shared.ts';

interface History {
  readonly mode: CompatibilityMode;
  /** Those that the mode compares with, oldest first. */
  readonly compared: readonly NamedSchema[];
  /** What the registry's own rules would say to a push. */
  readonly refusals?: () => Promise<Refusal[]>;
}

async function fromFiles(args: Arguments, { format }: LoadedSchema, output: Output): Promise<History> {
  const earlier = await Promise.all(
    args.all('against').map((file) => readSchemaFile(file, givenType(args), format.artifactType)),
  );
  const mode = args.get<CompatibilityMode>('mode') ?? 'BACKWARD';
  const compared = comparedIn(mode, earlier);
  if (compared.length < earlier.length) output.warn(`${mode} compares with the last --against only.`);
  return { mode, compared };
}

async function fromRegistry(args: Arguments, proposed: LoadedSchema, output: Output): Promise<History> {
  const { artifactType } = proposed.format;
  const catalog = await new Settings(args).connect();
  const artifact = { groupId: args.get('group'), artifactId: args.get('artifact') as string };
  const version = args.get('version');
  const versions =
    version === undefined
      ? await enabledVersions(catalog, artifact)
      : [await findVersion(catalog, { ...artifact, version })];
  if (versions.length === 0)
    output.warn(`The registry has no enabled version of ${nameOf(artifact)}, so any schema passes.`);
  const mode = args.get<CompatibilityMode>('mode') ?? (await ruleOf(catalog, artifact)) ?? 'BACKWARD';
  return {
    mode,
    compared: await Promise.all(comparedIn(mode, versions).map((old) => loadVersion(catalog, old, artifactType))),
    refusals: async () => (catalog.client ? foretellRefusals(catalog.client, artifact, proposed) : []),
  };
}

export async function run(args: Arguments, output: Output): Promise<ExitCode> {
  const [file] = args.operands;
  const flag = args.oneOf('against', 'artifact');
  if (file === undefined || flag === undefined)
    throw args.wrong('Name the new schema, and give --against or --artifact.');
  checkSingleStdin(args, [file, ...args.all('against')]);
  const proposed = await loadSchemaFile(file, givenType(args));
  await warnAbout([proposed], output, { peers: true });
  const { mode, compared, refusals } = await (flag === 'against' ? fromFiles : fromRegistry)(args, proposed, output);
  const report = compareSchemas(mode, proposed, compared);
  const refused = (report.compatible ? await refusals?.() : undefined) ?? [];
  // With these flags the question is the user's own, and not the rule's.
  if (args.has('mode') || args.has('version'))
    for (const { explanation } of refused.splice(0)) output.warn(explanation);

  const names = compared.map(({ name }) => name);
  const named = <Found extends CompatibilityWarning>(found: Found): object => ({
    ...found,
    against: names[found.against],
  });
  const describe = ({ path, explanation, against }: CompatibilityWarning, label: string): string =>
    `  ${path || '(whole value)'} [${label}${names.length > 1 ? `, ${names[against]}` : ''}]: ${explanation}`;
  const { breaks, warnings } = report;
  const compatible = report.compatible && refused.length === 0;
  const direction = mode.startsWith('FORWARD') ? 'forward' : 'backward';
  const allBreaks = [...breaks.map(named), ...refused.map((refusal) => ({ path: '', direction, ...refusal }))];
  const verdict = compatible ? 'is compatible' : 'is not compatible';
  const subject = names.length === 1 ? names[0] : counted(names.length, 'earlier version');
  output.result({ compatible, mode, against: names, breaks: allBreaks, warnings: warnings.map(named) }, [
    `${proposed.name} ${verdict} with ${subject} in mode ${mode}.`,
    ...breaks.map((found) => describe(found, found.direction)),
    ...refused.map(({ explanation }) => `  (whole value) [rule]: ${explanation}`),
    ...warnings.map((found) => describe(found, 'warning')),
  ]);
  return compatible ? EXIT.fine : EXIT.badData;
}
