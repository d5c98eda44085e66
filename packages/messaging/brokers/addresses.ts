// Where run.ts has started the brokers.
const ports = JSON.parse(process.env.BROKER_PORTS);

export const rabbit = { host: '127.0.0.1', port: ports.rabbit, username: 'test', password: 'test' };
export const mosquittoPort = ports.mosquitto;
export const artemisPorts = ports.artemis;

/** A queue that servers.ts has declared. What it rejects goes to the same address with `.dead` added. */
export const rabbitQueue = (file: string, index: number): string => `/amq/queue/${file}-${index}`;
