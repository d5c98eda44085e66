import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { installedFile } from './install.ts';

/** RabbitMQ 3 cannot declare a dead-letter queue over AMQP 1.0, so the tests draw on queues made at start-up. */
const QUEUES_BY_TEST_FILE = { rabbitmq: 50, competing: 1, java: 2, samples: 2 };

const START_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 15_000;

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

function rabbitDefinitions(): object {
  const queue = (name: string, args = {}) => ({ name, vhost: '/', durable: true, auto_delete: false, arguments: args });
  const names = Object.entries(QUEUES_BY_TEST_FILE).flatMap(([file, length]) =>
    Array.from({ length }, (_, index) => `${file}-${index}`),
  );
  return {
    vhosts: [{ name: '/' }],
    users: [{ name: 'test', password: 'test', tags: '' }],
    permissions: [{ user: 'test', vhost: '/', configure: '.*', write: '.*', read: '.*' }],
    queues: names.flatMap((name) => [
      queue(name, { 'x-dead-letter-exchange': '', 'x-dead-letter-routing-key': `${name}.dead` }),
      queue(`${name}.dead`),
    ]),
  };
}

/** RabbitMQ and Mosquitto on free loopback ports, with all their state in one temporary folder. */
export class Servers {
  readonly #folder = mkdtempSync(join(tmpdir(), 'serdes-kit-brokers-'));
  readonly #children: ChildProcess[] = [];

  async start(): Promise<{ amqpPort: number; mqttPort: number }> {
    const [amqpPort, mqttPort, epmdPort, distributionPort] = (await freePorts(4)) as [number, number, number, number];
    // Mosquitto gives up root before it reads its access list.
    chmodSync(this.#folder, 0o755);
    await this.#startMosquitto(mqttPort);
    await this.#startRabbit(amqpPort, epmdPort, distributionPort);
    return { amqpPort, mqttPort };
  }

  async stop(): Promise<void> {
    for (const child of this.#children.splice(0).reverse()) {
      const { pid } = child;
      if (pid === undefined || child.exitCode !== null || child.signalCode !== null) continue;
      // Each leads a process group of its own, as RabbitMQ's script starts further processes.
      const force = setTimeout(() => process.kill(-pid, 'SIGKILL'), STOP_TIMEOUT_MS);
      child.kill();
      await once(child, 'exit');
      clearTimeout(force);
    }
    rmSync(this.#folder, { recursive: true, force: true });
  }

  #startMosquitto(port: number): Promise<void> {
    const access = this.#write('mosquitto.acl', 'topic deny forbidden/#', 'topic readwrite #');
    const settings = [
      `listener ${port} 127.0.0.1`,
      'allow_anonymous true',
      'set_tcp_nodelay true',
      `acl_file ${access}`,
    ];
    const config = this.#write('mosquitto.conf', ...settings);
    return this.#launch(port, installedFile('mosquitto', 'sbin/mosquitto'), ['-c', config]);
  }

  async #startRabbit(port: number, epmdPort: number, distributionPort: number): Promise<void> {
    const epmd = { ERL_EPMD_ADDRESS: '127.0.0.1', ERL_EPMD_PORT: `${epmdPort}` };
    await this.#launch(epmdPort, 'epmd', [], epmd);
    const definitions = this.#write('definitions.json', JSON.stringify(rabbitDefinitions()));
    const settings = [`listeners.tcp.1 = 127.0.0.1:${port}`, `load_definitions = ${definitions}`];
    await this.#launch(port, installedFile('rabbitmq-server', 'lib/rabbitmq/bin/rabbitmq-server'), [], {
      ...epmd,
      HOME: this.#folder,
      RABBITMQ_NODENAME: 'test@localhost',
      RABBITMQ_DIST_PORT: `${distributionPort}`,
      RABBITMQ_CONFIG_FILE: this.#write('rabbitmq.conf', ...settings),
      RABBITMQ_ENABLED_PLUGINS_FILE: this.#write('plugins', '[rabbitmq_amqp1_0].'),
      RABBITMQ_PID_FILE: join(this.#folder, 'pid'),
      RABBITMQ_MNESIA_BASE: join(this.#folder, 'data'),
      RABBITMQ_LOG_BASE: join(this.#folder, 'log'),
      RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '-start_epmd false -kernel inet_dist_use_interface {127,0,0,1}',
    });
  }

  #write(name: string, ...lines: string[]): string {
    const file = join(this.#folder, name);
    writeFileSync(file, `${lines.join('\n')}\n`);
    return file;
  }

  async #launch(port: number, command: string, args: string[], env: Record<string, string> = {}): Promise<void> {
    const log = join(this.#folder, `${port}.log`);
    const output = openSync(log, 'w');
    const child = spawn(command, args, {
      cwd: this.#folder,
      detached: true,
      env: { ...process.env, ...env },
      stdio: ['ignore', output, output],
    });
    closeSync(output);
    this.#children.push(child);
    await once(child, 'spawn');
    const deadline = Date.now() + START_TIMEOUT_MS;
    while (!(await isListening(port))) {
      if (child.exitCode !== null || child.signalCode !== null || Date.now() > deadline) {
        throw new Error(`${command} did not start:\n${readFileSync(log, 'utf8')}`);
      }
      await delay(100);
    }
  }
}
