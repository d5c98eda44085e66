// Makes docs/api from the doc comments, with a line for each member. TypeDoc's Markdown for the same API is over twice as long.
import ts from 'typescript';
import { builtEntries, checker, isOurs, printNode, resolveAlias } from './built-types.ts';
import { ROOT_PACKAGE } from './entry-points.ts';

/** A longer type is machinery, such as that of `Infer`, and its comment says more than its text. */
const LONGEST_TYPE = 240;

/** The entry under which each symbol is described: the first that exports it. */
const homes = new Map<ts.Symbol, { specifier: string; name: string }>();
for (const { specifier, symbols } of builtEntries) {
  for (const symbol of symbols) {
    if (!homes.has(resolveAlias(symbol))) homes.set(resolveAlias(symbol), { specifier, name: symbol.name });
  }
}

function pageOf(specifier: string): string {
  return `${specifier.split('/')[1]?.replace('schema-resolver', ROOT_PACKAGE) ?? ROOT_PACKAGE}.md`;
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

function code(text: string): string {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}

function signatureOf(node: ts.Node): string {
  const text = oneLine(printNode(node)).replace(/^(export |declare |readonly )+|;$/g, '');
  // An optional member may always be undefined.
  return text.includes('?:')
    ? text.replace(/ \| undefined(?=$|;|,|\))/g, '').replaceAll('; }', ' }')
    : text.replaceAll('; }', ' }');
}

function commentOf(node: ts.NamedDeclaration): string {
  const doc = ts.getJSDocCommentsAndTags(node).find(ts.isJSDoc);
  if (doc === undefined) {
    // A method has the comment of the interface that it implements.
    const symbol = ts.isMethodDeclaration(node) ? checker.getSymbolAtLocation(node.name) : undefined;
    return oneLine(ts.displayPartsToString(symbol?.getDocumentationComment(checker)));
  }
  const tags = (doc.tags ?? []).map(({ tagName: { text }, comment }) => {
    const said = ts.getTextOfJSDocComment(comment) ?? '';
    return `${text[0]?.toUpperCase()}${text.slice(1)}: ${said}${said.endsWith('.') ? '' : '.'}`;
  });
  return oneLine([ts.getTextOfJSDocComment(doc.comment) ?? '', ...tags].join(' '));
}

type Container = ts.ClassDeclaration | ts.InterfaceDeclaration;

function isContainer(node: ts.Node): node is Container {
  return ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
}

function isPublic(member: ts.ClassElement | ts.TypeElement): boolean {
  if (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier) return false;
  const { name } = member;
  if (name === undefined) return true;
  // A key that is a symbol of our own is between our packages.
  return ts.isComputedPropertyName(name) ? name.getText().startsWith('[Symbol.') : !ts.isPrivateIdentifier(name);
}

/** A base that is not exported has no section of its own, so its members are listed as the heir's. */
function contentsOf(container: Container): { members: ts.NamedDeclaration[]; bases: string[] } {
  const members: ts.NamedDeclaration[] = [...container.members].filter(isPublic);
  const bases: string[] = [];
  const extended = container.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  for (const base of extended?.types ?? []) {
    const symbol = resolveAlias(checker.getSymbolAtLocation(base.expression) as ts.Symbol);
    const hidden = homes.has(symbol) ? undefined : symbol.declarations?.filter(isOurs).find(isContainer);
    if (hidden === undefined) bases.push(signatureOf(base));
    else {
      const inherited = contentsOf(hidden);
      const own = new Set(members.map(({ name }) => name?.getText()));
      members.push(...inherited.members.filter(({ name }) => !own.has(name?.getText())));
      bases.push(...inherited.bases);
    }
  }
  return { members, bases };
}

function describeContainer(name: string, container: Container): string[] {
  const { members, bases } = contentsOf(container);
  const kind = ts.isClassDeclaration(container) ? 'class' : 'interface';
  const parameters = container.typeParameters ? `<${container.typeParameters.map(signatureOf).join(', ')}>` : '';
  const head = `${kind} ${name}${parameters}${bases.length > 0 ? ` extends ${bases.join(', ')}` : ''}`;
  const items = members.map((member) => `- ${code(signatureOf(member))} ${commentOf(member)}`.trim());
  return [`${code(head)} ${commentOf(container)}`.trim(), items.join('\n')];
}

function describe(name: string, declaration: ts.Declaration): string[] {
  if (isContainer(declaration)) return describeContainer(name, declaration);
  let signature = signatureOf(declaration);
  if (ts.isVariableDeclaration(declaration)) signature = `const ${signature}`;
  if (
    ts.isTypeAliasDeclaration(declaration) &&
    signature.length > LONGEST_TYPE &&
    !ts.isUnionTypeNode(declaration.type)
  ) {
    signature = `type ${name}${declaration.typeParameters ? `<${declaration.typeParameters.map(signatureOf).join(', ')}>` : ''}`;
  }
  return [`${code(signature)} ${commentOf(declaration)}`.trim()];
}

function describeEntry({ specifier, symbols }: (typeof builtEntries)[number]): string[] {
  const isValue = (symbol: ts.Symbol): number => Number((resolveAlias(symbol).flags & ts.SymbolFlags.Value) !== 0);
  const sorted = [...symbols].sort((a, b) => isValue(b) - isValue(a) || a.name.localeCompare(b.name, 'en'));
  const homeOf = (symbol: ts.Symbol): string => homes.get(resolveAlias(symbol))?.specifier as string;
  const borrowed = [...new Set(sorted.map(homeOf))]
    .filter((home) => home !== specifier)
    .map((home) => {
      const shared = sorted.filter((symbol) => homeOf(symbol) === home);
      const isAll = shared.length === builtEntries.find((entry) => entry.specifier === home)?.symbols.length;
      const names = isAll ? 'everything' : shared.map(({ name }) => code(name)).join(', ');
      return `From [${code(home)}](${pageOf(home)}), it exports ${names}.`;
    });
  const sections = sorted
    .filter((symbol) => homeOf(symbol) === specifier)
    .flatMap((symbol) => [
      `## ${symbol.name}`,
      ...(resolveAlias(symbol).declarations ?? []).flatMap((declaration) => describe(symbol.name, declaration)),
    ]);
  return [`# ${specifier}`, ...borrowed, ...sections].filter((block) => block !== '');
}

/** Each file of docs/api, by name. */
export function apiReference(): Map<string, string> {
  const pages = new Map<string, string[]>();
  for (const entry of builtEntries) {
    pages.set(pageOf(entry.specifier), [...(pages.get(pageOf(entry.specifier)) ?? []), ...describeEntry(entry)]);
  }
  pages.set('README.md', [
    '# API reference',
    'These pages are made from the doc comments by `npm run api -- --write`. Each entry lists its classes, functions and constants first, and then its types.',
    builtEntries.map(({ specifier }) => `- [${code(specifier)}](${pageOf(specifier)})`).join('\n'),
  ]);
  return new Map([...pages].map(([name, blocks]) => [name, `${blocks.join('\n\n')}\n`]));
}
