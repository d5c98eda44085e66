import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { type ArtemisPorts, artemisConfig } from './artemis-config.ts';
import { compileJava, installedFile, javaArguments } from './install.ts';

/** RabbitMQ 3 cannot declare a dead-letter queue over AMQP 1.0, so the tests draw on queues made at start-up. */
const QUEUES_BY_TEST_FILE = { rabbitmq: 100, competing: 1, java: 2, samples: 3 };

const START_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 15_000;

export async function freePorts(count: number): Promise<number[]> {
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

/** Brokers on free loopback ports, with all their state in one temporary folder. Each is installed if it is missing. */
export class Servers {
  readonly #folder = mkdtempSync(join(tmpdir(), 'serdes-kit-brokers-'));
  readonly #children: ChildProcess[] = [];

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

  /** Resolves with its port. `ownSettings` are further lines of its configuration. */
  async startMosquitto(...ownSettings: string[]): Promise<number> {
    const server = installedFile('mosquitto', 'sbin/mosquitto');
    const [port] = (await freePorts(1)) as [number];
    // Mosquitto gives up root before it reads its access list.
    chmodSync(this.#folder, 0o755);
    const access = this.#write('mosquitto.acl', 'topic deny forbidden/#', 'topic readwrite #');
    const settings = [
      `listener ${port} 127.0.0.1`,
      'allow_anonymous true',
      'set_tcp_nodelay true',
      `acl_file ${access}`,
    ];
    const config = this.#write('mosquitto.conf', ...settings, ...ownSettings);
    await this.#launch(port, server, ['-c', config]);
    return port;
  }

  async startArtemis(): Promise<ArtemisPorts> {
    compileJava();
    const [amqp, amqpWithoutPrefixes, mqtt] = (await freePorts(3)) as [number, number, number];
    const ports = { amqp, amqpWithoutPrefixes, mqtt };
    const config = pathToFileURL(this.#write('broker.xml', artemisConfig(ports))).href;
    await this.#launch(amqp, 'java', javaArguments('Artemis', config));
    return ports;
  }

  /** Resolves with its port. */
  async startKafka(classpath: string): Promise<number> {
    const [port, controller] = (await freePorts(2)) as [number, number];
    const config = this.#write(
      'kafka.properties',
      'process.roles=broker,controller',
      'node.id=1',
      `controller.quorum.voters=1@127.0.0.1:${controller}`,
      'controller.listener.names=CONTROLLER',
      `listeners=PLAINTEXT://127.0.0.1:${port},CONTROLLER://127.0.0.1:${controller}`,
      `log.dirs=${join(this.#folder, 'kafka')}`,
      'offsets.topic.replication.factor=1',
      'offsets.topic.num.partitions=1',
      'group.initial.rebalance.delay.ms=0',
    );
    const java = ['-XX:TieredStopAtLevel=1', '-cp', classpath];
    execFileSync('java', [...java, 'kafka.tools.StorageTool', 'format', '-t', 'serdes-kit-cluster-one', '-c', config]);
    await this.#launch(port, 'java', [...java, 'kafka.Kafka', config]);
    return port;
  }

  /** Resolves with its port. */
  async startRabbit(): Promise<number> {
    const server = installedFile('rabbitmq-server', 'lib/rabbitmq/bin/rabbitmq-server');
    const [port, epmdPort, distributionPort] = (await freePorts(3)) as [number, number, number];
    const epmd = { ERL_EPMD_ADDRESS: '127.0.0.1', ERL_EPMD_PORT: `${epmdPort}` };
    await this.#launch(epmdPort, 'epmd', [], epmd);
    const definitions = this.#write('definitions.json', JSON.stringify(rabbitDefinitions()));
    const settings = [`listeners.tcp.1 = 127.0.0.1:${port}`, `load_definitions = ${definitions}`];
    await this.#launch(port, server, [], {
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
    return port;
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

/** Runs `work`, and stops the brokers that it has started when it ends or the process is told to. */
export async function withServers(work: (servers: Servers, interrupted: AbortSignal) => Promise<void>): Promise<void> {
  const servers = new Servers();
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => interruption.abort());
  try {
    await Promise.race([work(servers, interruption.signal), once(interruption.signal, 'abort')]);
  } finally {
    await servers.stop();
  }
  if (interruption.signal.aborted) process.exit(1);
}
