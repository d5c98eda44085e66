import { readFileSync } from 'node:fs';
import { nearestName } from '@serdes-kit/registry-client/internal';
import { Arguments } from './arguments.ts';
import { COMMANDS, type Command } from './commands/index.ts';
import { EXIT, type ExitCode, exitCodeOf, UsageError } from './failure.ts';
import { commandHelp, overview } from './help.ts';
import { Output } from './output.ts';

function commandNamed(name: string): Command {
  const command = COMMANDS.find((known) => known.name === name);
  if (command !== undefined) return command;
  if (name.startsWith('-')) throw new UsageError('The command comes first, then its options. See "serdes-kit --help".');
  const nearest = nearestName(
    name,
    COMMANDS.map((known) => known.name),
  );
  throw new UsageError(`Unknown command "${name}". Did you mean "${nearest}"? See "serdes-kit --help".`);
}

/** This file is one folder below package.json, both as source and when built. */
function ownVersion(): string {
  return JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version;
}

async function dispatch([name, ...rest]: readonly string[], output: Output): Promise<ExitCode> {
  if (name === undefined) {
    process.stderr.write(`${overview()}\n`);
    return EXIT.usage;
  }
  if (['--version', '-v', '-V'].includes(name)) output.line(ownVersion());
  else if (['help', '--help', '-h'].includes(name))
    output.line(rest[0] ? commandHelp(commandNamed(rest[0])) : overview());
  else {
    const command = commandNamed(name);
    const args = new Arguments(command, rest);
    if (!args.has('help')) return (await command.load()).run(args, output);
    output.line(commandHelp(command));
  }
  return EXIT.fine;
}

export async function main(argv: readonly string[]): Promise<ExitCode> {
  const output = new Output(argv.includes('--json'));
  try {
    return await dispatch(argv, output);
  } catch (error) {
    output.fail(error);
    return exitCodeOf(error);
  } finally {
    await output.end();
  }
}
