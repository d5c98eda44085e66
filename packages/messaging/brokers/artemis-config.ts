export interface ArtemisPorts {
  /** Takes `queue://` and `topic://` as a Solace broker does. */
  amqp: number;
  /** As Artemis comes: to it a prefix is part of the name. */
  amqpWithoutPrefixes: number;
  mqtt: number;
}

/** The queues `shared-0` and on. What one rejects goes to the same name with `.dead` added. */
const SHARED_QUEUES = 100;

const queue = (name: string): string => `<address name="${name}"><anycast><queue name="${name}"/></anycast></address>`;

function deadLetters(name: string, deliveries: number): string {
  return `<address-setting match="${name}">
    <dead-letter-address>${name}.dead</dead-letter-address>
    <max-delivery-attempts>${deliveries}</max-delivery-attempts>
  </address-setting>`;
}

/**
 * A broker.xml. Addresses are made on demand. The queue `limited` delivers a message three times, `full` takes a few
 * kilobytes, and `bench/#::bench` keeps what goes to the topics under `bench/`.
 */
export function artemisConfig(ports: ArtemisPorts): string {
  const shared = Array.from({ length: SHARED_QUEUES }, (_, index) => `shared-${index}`);
  const acceptor = (name: keyof ArtemisPorts, settings: string): string =>
    `<acceptor name="${name}">tcp://127.0.0.1:${ports[name]}?${settings}</acceptor>`;
  return `<configuration xmlns="urn:activemq"><core xmlns="urn:activemq:core">
    <persistence-enabled>false</persistence-enabled>
    <jmx-management-enabled>false</jmx-management-enabled>
    <max-disk-usage>-1</max-disk-usage>
    <wildcard-addresses><delimiter>/</delimiter></wildcard-addresses>
    <acceptors>
      ${acceptor('amqp', 'protocols=AMQP;anycastPrefix=queue://;multicastPrefix=topic://')}
      ${acceptor('amqpWithoutPrefixes', 'protocols=AMQP')}
      ${acceptor('mqtt', 'protocols=MQTT')}
    </acceptors>
    <address-settings>
      <address-setting match="#">
        <auto-delete-queues>false</auto-delete-queues>
        <auto-delete-addresses>false</auto-delete-addresses>
      </address-setting>
      <address-setting match="full">
        <max-size-bytes>4000</max-size-bytes>
        <address-full-policy>FAIL</address-full-policy>
      </address-setting>
      ${deadLetters('limited', 3)}
      ${shared.map((name) => deadLetters(name, -1)).join('')}
    </address-settings>
    <addresses>
      <address name="bench/#"><multicast><queue name="bench"/></multicast></address>
      ${['limited', ...shared].map((name) => queue(`${name}.dead`)).join('')}
    </addresses>
  </core></configuration>`;
}
