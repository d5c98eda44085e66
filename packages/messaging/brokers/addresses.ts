// Where run.ts has started the brokers.
export const rabbit = { host: '127.0.0.1', port: Number(process.env.AMQP_PORT), username: 'test', password: 'test' };
export const mosquittoPort = Number(process.env.MQTT_PORT);

/** A queue that servers.ts has declared. What it rejects goes to the same address with `.dead` added. */
export const rabbitQueue = (file: string, index: number): string => `/amq/queue/${file}-${index}`;
