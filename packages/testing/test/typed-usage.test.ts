import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test.each(['avro', 'json-schema'])(
  'the compiler infers values from schemas in %s, and lets a type argument win',
  (folder) => {
    const { config } = ts.readConfigFile(pathOf('../../../tsconfig.base.json'), ts.sys.readFile);
    const { options } = ts.parseJsonConfigFileContent({ ...config, files: [] }, ts.sys, pathOf('../../../'));
    const usage = pathOf(`../../${folder}/test/fixtures/typed-usage.ts`);
    const program = ts.createProgram([usage], {
      ...options,
      lib: [...options.lib, 'lib.dom.d.ts'],
      isolatedDeclarations: false,
      declaration: false,
    });
    const source = program.getSourceFile(usage);
    const problems = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ start, messageText }) =>
        `${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    );
    expect(source.statements.length).toBeGreaterThan(0);
    expect(problems).toEqual([]);
  },
);
