// Runs both SMF samples, from the folder given, in one process: the stand-in broker lives in memory.
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { SmfStandIn, solace } from './smf-stand-in.ts';

const broker = new SmfStandIn();
broker.subscriptions.set('sensors/readings', 'readings');

const factory = solace.SolclientFactory;
const createRealSession = factory.createSession.bind(factory);
factory.createSession = (properties) => {
  // The library checks the properties. Its session is never connected.
  createRealSession(properties).dispose();
  return broker.connect();
};

const run = (file) => import(pathToFileURL(join(process.argv[2], file)).href);
await run('smf-publisher.mjs');
const consuming = run('smf-consumer.mjs');
while (broker.queue('readings').length > 0 || [...broker.flows].some(({ unsettled }) => unsettled.size > 0)) {
  await delay(5);
}
process.emit('SIGINT');
await consuming;
