import type { MqttClient } from 'mqtt';
import { ConnectionWatch } from './connection-watch.ts';
import { Router } from './router.ts';
import { MqttSender } from './sender.ts';

/** What the transport keeps for one client. */
export interface MqttParts {
  readonly watch: ConnectionWatch;
  readonly router: Router;
  readonly sender: MqttSender;
}

export function partsFor(client: MqttClient): MqttParts {
  const watch = new ConnectionWatch(client);
  return { watch, router: new Router(watch), sender: new MqttSender(watch) };
}
