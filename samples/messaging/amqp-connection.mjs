import rhea from 'rhea';

/** Connects to AMQP_URL. rhea reconnects by itself, and consumers follow. */
export function connect() {
  const { hostname, port, username, password } = new URL(process.env.AMQP_URL ?? 'amqp://localhost:5672');
  return rhea.connect({
    host: hostname,
    port: Number(port || 5672),
    username: decodeURIComponent(username),
    password: decodeURIComponent(password),
  });
}

/** On RabbitMQ 3, use `/amq/queue/<name>`. */
export const address = process.env.AMQP_ADDRESS ?? 'queue://readings';
