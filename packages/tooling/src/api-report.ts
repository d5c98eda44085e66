// Compares the built package's declarations and flags with api-report.txt, so that a break is noticed.
// It also compares the doc comments with docs/api. `--write` updates both.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { apiReference } from './api-reference.ts';
import { builtEntries, checker, isOurs, printNode, resolveAlias } from './built-types.ts';
import { workspaceRoot } from './entry-points.ts';

const reportFile: string = join(workspaceRoot, 'packages/tooling/api-report.txt');
const referenceFolder: string = join(workspaceRoot, 'docs/api');
const declarations = new Set<ts.Node>();

/** Adds a symbol's declarations and all of ours that they mention, exported or not. */
function collect(symbol: ts.Symbol): void {
  for (const declaration of resolveAlias(symbol).declarations ?? []) {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    if (
      !isOurs(statement) ||
      statement.parent === undefined ||
      !ts.isSourceFile(statement.parent) ||
      declarations.has(statement)
    )
      continue;
    declarations.add(statement);
    statement.forEachChild(function visit(node): void {
      const mentioned = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      if (mentioned !== undefined) collect(mentioned);
      node.forEachChild(visit);
    });
  }
}

const exportLists: string[] = builtEntries.map(({ specifier, symbols }) => {
  symbols.forEach(collect);
  return [`// ${specifier}`, ...symbols.map(({ name }) => `export ${name}`).sort()].join('\n');
});
const printed: string[] = [...declarations].map(printNode);

function namesInHelp(pattern: RegExp, ...args: string[]): string[] {
  const help = execFileSync(process.execPath, [join(workspaceRoot, 'dist/bin.mjs'), ...args, '--help']).toString();
  return help.match(pattern) ?? [];
}
const flagLists: string[] = namesInHelp(/(?<=^ {2})[a-z]+(?= {2})/gm).map((command) =>
  [`// Command: serdes-kit ${command}`, ...namesInHelp(/(?<=^ {2}(-\w, )?)--[\w-]+/gm, command).sort()].join('\n'),
);

const report = `${[...exportLists, ...flagLists, '// Declarations', ...printed.sort()].join('\n\n')}\n`;

const reference: Map<string, string> = apiReference();
const read = (file: string): string => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

if (process.argv.includes('--write')) {
  writeFileSync(reportFile, report);
  rmSync(referenceFolder, { recursive: true, force: true });
  mkdirSync(referenceFolder);
  for (const [name, text] of reference) writeFileSync(join(referenceFolder, name), text);
} else {
  const pages = new Map(readdirSync(referenceFolder).map((name) => [name, read(join(referenceFolder, name))]));
  const stale = [...new Set([...pages.keys(), ...reference.keys()])].filter(
    (name) => pages.get(name) !== reference.get(name),
  );
  if (stale.length > 0) {
    console.error(`The API reference is out of date (${stale.join(', ')}). Run: npm run api -- --write`);
    process.exitCode = 1;
  }
  const committed = read(reportFile);
  const onlyIn = (text: string, other: string): string[] =>
    text.split('\n\n').filter((block) => !other.split('\n\n').includes(block));
  for (const block of onlyIn(committed, report)) console.error(block.replace(/^/gm, '- '));
  for (const block of onlyIn(report, committed)) console.error(block.replace(/^/gm, '+ '));
  if (committed === report) {
    console.log(
      `The public API matches its report: ${builtEntries.length} entry points, ${printed.length} declarations.`,
    );
  } else {
    console.error('The public API has changed. If every existing program still works, run: npm run api -- --write');
    process.exitCode = 1;
  }
}
