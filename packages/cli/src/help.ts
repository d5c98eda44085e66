import type { Flag } from './arguments.ts';
import { CONNECTION_FLAGS } from './commands/flags.ts';
import { COMMANDS, type Command } from './commands/index.ts';

const WIDTH = 100;

function wrap(text: string, indent: number): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
  return lines.join(`\n${' '.repeat(indent)}`);
}

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${wrap(right, width + 4)}`).join('\n');
}

function flagRow([name, { value, help, aliases = [] }]: [string, Flag]): [string, string] {
  const short = aliases.filter((alias) => alias.length === 1).map((alias) => `-${alias}, `);
  const label = `${short.join('')}--${name}`;
  if (typeof value !== 'object') return [value === undefined ? label : `${label} ${value}`, help];
  return [`${label} ${name.split('-').at(-1)?.toUpperCase()}`, `${value.join(', ')}. ${help}`];
}

export function overview(): string {
  return `Work with Avro and JSON schemas, their messages, and a schema registry.

Usage: serdes-kit COMMAND [options]

${table(COMMANDS.map(({ name, summary }) => [name, summary]))}

"serdes-kit COMMAND --help" shows a command's options and examples; "--version" shows the version.
The registry comes from --registry, a --properties file, or REGISTRY_URL.

Exit codes: 0 fine, 1 bad data or an incompatible schema, 2 wrong usage, 3 a registry fault.`;
}

export function commandHelp({ name, usage, summary, details, flags, examples }: Command): string {
  const isConnection = ([, flag]: [string, Flag]): boolean => Object.values(CONNECTION_FLAGS).includes(flag);
  const connection = Object.entries(flags).filter(isConnection);
  return [
    `Usage: serdes-kit ${name} ${usage}`,
    wrap(`${summary} ${details}`, 0),
    `Options:\n${table(
      Object.entries(flags)
        .filter((entry) => !isConnection(entry))
        .map(flagRow),
    )}`,
    ...(connection.length === 0
      ? []
      : [
          `Registry (a flag wins over the properties file, and that over a variable):\n${table(connection.map(flagRow))}`,
        ]),
    `Examples:\n${examples.map((example) => `  serdes-kit ${name} ${example}`).join('\n')}`,
  ].join('\n\n');
}
