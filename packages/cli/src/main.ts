import { readFileSync } from 'node:fs';
import { didYouMean } from '@serdes-kit/core';
import { Arguments } from './arguments.ts';
import { CONNECTION_FLAGS } from './commands/flags.ts';
import { COMMANDS, type Command } from './commands/index.ts';
import { EXIT, type ExitCode, exitCodeOf, UsageError } from './failure.ts';
import { commandHelp, overview } from './help.ts';
import { Output } from './output.ts';

function commandNamed(name: string): Command {
  const command = COMMANDS.find((known) => known.name === name);
  if (command !== undefined) return command;
  if (name.startsWith('-')) throw new UsageError('The command comes first, then its options. See "serdes-kit --help".');
  const names = COMMANDS.map((known) => known.name);
  const guess = didYouMean(name, names);
  throw new UsageError(
    `Unknown command "${name}".${guess || ` There are: ${names.join(', ')}.`} See "serdes-kit --help".`,
  );
}

/** The options that all commands share may stand before the command. */
function commandFirst(argv: readonly string[]): readonly string[] {
  let index = 0;
  for (;;) {
    const [, flag = '', inlineValue] = /^--([^=]+)(=)?/.exec(argv[index] ?? '') ?? [];
    if (flag !== 'json' && !Object.hasOwn(CONNECTION_FLAGS, flag)) break;
    index += flag === 'json' || inlineValue ? 1 : 2;
  }
  return index < argv.length ? [argv[index] as string, ...argv.toSpliced(index, 1)] : argv;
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
    output.line(rest[0] && !rest[0].startsWith('-') ? commandHelp(commandNamed(rest[0])) : overview());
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
    return await dispatch(commandFirst(argv), output);
  } catch (error) {
    output.fail(error);
    return exitCodeOf(error);
  } finally {
    await output.end();
  }
}
