import { createRequire } from 'node:module';
import { amqpTransport } from '@serdes-kit/messaging/amqp';
import rhea from 'rhea';
import { expect, onTestFinished, test } from 'vitest';

const require = createRequire(import.meta.url);
const [Connection, Session, { Sender }] = ['connection', 'session', 'link'].map((file) =>
  require(`rhea/lib/${file}.js`),
);

const unconnected = () => rhea.create_container().create_connection({ host: '127.0.0.1' });

function replace(owner, name, change) {
  const original = owner[name];
  owner[name] = change(original);
  onTestFinished(() => void Object.assign(owner, { [name]: original }));
}

/** The method, as it would be in a release that calls a private member by another name. */
const renaming = (member) => (method) => {
  const scope = { log: require('rhea/lib/log.js'), Session };
  const source = String(method).replaceAll(new RegExp(`\\.${member}\\b`, 'g'), '.renamed');
  return new Function(...Object.keys(scope), `return ${source}`)(...Object.values(scope));
};

test.each([
  ['credit', Sender.prototype, 'on_flow', renaming('credit')],
  ['a frame that was cut off', Connection.prototype, 'input', renaming('previous_input')],
  ['a frame that was cut off', Connection.prototype, 'input', renaming('frame_size')],
  [
    'an incoming message',
    Connection.prototype,
    'on_transfer',
    () =>
      function (frame) {
        Session.prototype.on_transfer.call(this.remote_channel_map[frame.channel], frame);
      },
  ],
  [
    'typed values',
    rhea.types.Reader.prototype,
    'read_value',
    (readValue) =>
      function (type) {
        if (type.name !== 'Long') return readValue.call(this, type);
        return type.create(rhea.types.Reader.prototype.read_fixed_width.call(this, type));
      },
  ],
])('a rhea that has changed how it handles %s is refused before any message (%#)', (subject, owner, name, change) => {
  expect(amqpTransport(unconnected()).protocol).toBe('amqp');
  replace(owner, name, change);
  expect(() => amqpTransport(unconnected())).toThrow(`This version of rhea has changed how it handles ${subject},`);
});

test('a connection that no longer tells whether it will reopen is refused', () => {
  const connection = unconnected();
  delete connection.closed_with_non_fatal_error;
  expect(() => amqpTransport(connection)).toThrow('how it handles a closed connection');
});
