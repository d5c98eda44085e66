// The built root package's declarations, as the compiler sees them.
import { join } from 'node:path';
import ts from 'typescript';
import { entryPointsOf, ROOT_PACKAGE, workspaceRoot } from './entry-points.ts';

const files: [string, string][] = entryPointsOf(ROOT_PACKAGE)
  .filter(({ subpath }) => !subpath.includes('internal'))
  .map(({ subpath, output }) => [ROOT_PACKAGE + subpath.slice(1), join(workspaceRoot, `dist/${output}.d.mts`)]);

const program: ts.Program = ts.createProgram(
  files.map(([, file]) => file),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ESNext, strict: true, types: [] },
);

export const checker: ts.TypeChecker = program.getTypeChecker();

/** Each public specifier, with what it exports. */
export const builtEntries: { specifier: string; symbols: ts.Symbol[] }[] = files.map(([specifier, file]) => {
  const module = checker.getSymbolAtLocation(program.getSourceFile(file) as ts.SourceFile) as ts.Symbol;
  return { specifier, symbols: checker.getExportsOfModule(module) };
});

export function resolveAlias(symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isOurs(node: ts.Node): boolean {
  return !node.getSourceFile().fileName.includes('/node_modules/');
}

const printer: ts.Printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** A node's text, without comments. */
export function printNode(node: ts.Node): string {
  // The bundler numbers names that clash, in an order that unrelated changes shift.
  return printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/(?<=\w)\$\d+\b/g, '');
}
