import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Reads a file of `<data folder>/registry`, where the data folder is the script's argument. */
export function readData<T>(name: string): T {
  const folder = process.argv[2];
  if (folder === undefined) throw new Error('Give the data folder as the argument.');
  return JSON.parse(readFileSync(join(folder, 'registry', name), 'utf8'));
}

export class Report {
  #passed = 0;
  #failed = 0;

  async check(name: string, step: () => unknown): Promise<void> {
    try {
      await step();
      this.#passed++;
    } catch (error) {
      this.#failed++;
      console.error(`FAILED ${name}: ${error instanceof Error ? error.message : error}`);
    }
  }

  finish(): void {
    console.log(`${this.#passed} passed, ${this.#failed} failed`);
    process.exitCode = this.#failed > 0 || this.#passed === 0 ? 1 : 0;
  }
}
