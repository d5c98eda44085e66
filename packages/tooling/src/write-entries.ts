import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { workspaceRoot } from './entry-points.ts';
import { generatedFiles } from './manifests.ts';

for (const [file, content] of generatedFiles()) {
  writeFileSync(join(workspaceRoot, file), `${JSON.stringify(content, null, 2)}\n`);
}
