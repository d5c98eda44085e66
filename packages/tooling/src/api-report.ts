// Compares the built package's declarations and flags with api-report.txt, so that a break is noticed. `--write` updates it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { workspaceRoot } from './entry-points.ts';

const reportFile: string = join(workspaceRoot, 'packages/tooling/api-report.txt');
const manifest: { exports: Record<string, { import?: { types: string } }> } = JSON.parse(
  readFileSync(join(workspaceRoot, 'package.json'), 'utf8'),
);
const entries: [string, string][] = Object.entries(manifest.exports).flatMap(([subpath, target]) =>
  target.import === undefined
    ? []
    : [[`serdes-kit${subpath.slice(1)}`, join(workspaceRoot, target.import.types)] as const],
);

const program: ts.Program = ts.createProgram(
  entries.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext, types: [] },
);
const checker: ts.TypeChecker = program.getTypeChecker();
const printer: ts.Printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const declarations = new Set<ts.Node>();

function resolveAlias(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Adds a symbol's declarations and all of ours that they mention, exported or not. */
function collect(symbol: ts.Symbol): void {
  for (const declaration of resolveAlias(symbol).declarations ?? []) {
    const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    const ours = !statement.getSourceFile().fileName.includes('/node_modules/');
    if (!ours || statement.parent === undefined || !ts.isSourceFile(statement.parent) || declarations.has(statement))
      continue;
    declarations.add(statement);
    statement.forEachChild(function visit(node): void {
      const mentioned = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
      if (mentioned !== undefined) collect(mentioned);
      node.forEachChild(visit);
    });
  }
}

const exportLists: string[] = entries.map(([specifier, file]) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
  const symbols = checker.getExportsOfModule(module);
  symbols.forEach(collect);
  return [`// ${specifier}`, ...symbols.map(({ name }) => `export ${name}`).sort()].join('\n');
});
const printed: string[] = [...declarations].map((node) =>
  // The bundler numbers names that clash, in an order that unrelated changes shift.
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/(?<=\w)\$\d+\b/g, ''),
);

function namesInHelp(pattern: RegExp, ...args: string[]): string[] {
  const help = execFileSync(process.execPath, [join(workspaceRoot, 'dist/bin.mjs'), ...args, '--help']).toString();
  return help.match(pattern) ?? [];
}
const flagLists: string[] = namesInHelp(/(?<=^ {2})[a-z]+(?= {2})/gm).map((command) =>
  [`// Command: serdes-kit ${command}`, ...namesInHelp(/(?<=^ {2}(-\w, )?)--[\w-]+/gm, command).sort()].join('\n'),
);

const report = `${[...exportLists, ...flagLists, '// Declarations', ...printed.sort()].join('\n\n')}\n`;

if (process.argv.includes('--write')) {
  writeFileSync(reportFile, report);
} else {
  const committed = readFileSync(reportFile, 'utf8').replaceAll('\r\n', '\n');
  const onlyIn = (text: string, other: string): string[] =>
    text.split('\n\n').filter((block) => !other.split('\n\n').includes(block));
  for (const block of onlyIn(committed, report)) console.error(block.replace(/^/gm, '- '));
  for (const block of onlyIn(report, committed)) console.error(block.replace(/^/gm, '+ '));
  if (committed === report) {
    console.log(`The public API matches its report: ${entries.length} entry points, ${printed.length} declarations.`);
  } else {
    console.error('The public API has changed. If every existing program still works, run: npm run api -- --write');
    process.exitCode = 1;
  }
}
