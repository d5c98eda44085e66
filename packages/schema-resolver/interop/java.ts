// Apicurio's Java serdes, as a process that writes and reads our messages. They put the id in a prefix, where the vendor's
// libraries have a header, so it is moved between the two here. The body is never touched.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { SCHEMA_ID_HEADER } from '@serdes-kit/schema-resolver';
import { buildJava } from '@serdes-kit/testing';

const PREFIX_BYTES = 5;
const COMMON = {
  'artifact-resolver-strategy': 'io.apicurio.registry.serde.strategy.SimpleTopicIdStrategy',
  'retry-count': '0',
};

export function startJava() {
  const classpath = buildJava(new URL('.', import.meta.url));
  const child = spawn('java', ['-cp', classpath, 'Peer'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();

  async function ask(format, settings, request) {
    child.stdin.write(`${JSON.stringify({ format, settings: { ...COMMON, ...settings }, ...request })}\n`);
    const { done, value: line } = await answers.next();
    const { value, error } = done ? { error: 'It has ended.' } : JSON.parse(line);
    if (error !== undefined) throw new Error(`Java: ${error}`);
    return value;
  }

  return {
    async write(format, settings, topic, value, schema = undefined) {
      const hex = await ask(format, settings, { topic, value: JSON.stringify(value), schema: JSON.stringify(schema) });
      const framed = Buffer.from(hex, 'hex');
      return { payload: framed.subarray(PREFIX_BYTES), headers: { [SCHEMA_ID_HEADER]: BigInt(framed.readInt32BE(1)) } };
    },
    async read(format, settings, { payload, headers }) {
      const prefix = Buffer.alloc(PREFIX_BYTES);
      prefix.writeInt32BE(Number(headers[SCHEMA_ID_HEADER]), 1);
      return JSON.parse(await ask(format, settings, { message: Buffer.concat([prefix, payload]).toString('hex') }));
    },
    stop: () => child.stdin.end(),
  };
}
