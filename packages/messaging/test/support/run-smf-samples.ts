// Runs a publisher and then a consumer in one process, as the stand-in broker lives in memory.
import { copyFileSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { SmfStandIn, solace } from './smf-stand-in.ts';

const [folder, topic, queue, publisher, consumer] = process.argv.slice(2);
const broker = new SmfStandIn();
broker.subscriptions.set(topic, queue);

const factory = solace.SolclientFactory;
const createRealSession = factory.createSession.bind(factory);
factory.createSession = (properties) => {
  // The library checks the properties. Its session is never connected.
  createRealSession(properties).dispose();
  return broker.connect();
};

// Each program has the modules beside it to itself, as it would in a process of its own.
function run(file) {
  const own = mkdtempSync(join(folder, 'run-'));
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.mjs')))
    copyFileSync(join(folder, name), join(own, name));
  return import(pathToFileURL(join(own, file)).href);
}

await run(publisher);
const consuming = run(consumer);
while (broker.queue(queue).length > 0 || [...broker.flows].some(({ unsettled }) => unsettled.size > 0)) {
  await delay(5);
}
process.emit('SIGINT');
await consuming;
