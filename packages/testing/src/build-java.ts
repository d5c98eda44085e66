import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Compiles the Maven project in a folder, and gives its class path. */
export function buildJava(folder: URL): string {
  const cwd = fileURLToPath(folder);
  const goals = ['compile', 'dependency:build-classpath', '-Dmdep.outputFile=target/classpath'];
  execFileSync('mvn', ['-B', '-q', ...goals], { cwd, stdio: 'pipe', encoding: 'utf8' });
  return [join(cwd, 'target/classes'), readFileSync(join(cwd, 'target/classpath'), 'utf8')].join(delimiter);
}
