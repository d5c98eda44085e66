// The schemas come from a bundle, so the page needs no registry and no credentials. With a registry that holds
// samples/schemas, `serdes-kit bundle --out samples/browser/schemas.json` writes it again.
import { SchemaResolver } from 'serdes-kit';
import { AvroSerializer } from 'serdes-kit/avro';
import { JsonDeserializer } from 'serdes-kit/generic';
import { JsonSchemaSerializer } from 'serdes-kit/json-schema';
import bundle from './schemas.json' with { type: 'json' };

const resolver = new SchemaResolver({ bundle });
const topics = {
  order: {
    serializer: new AvroSerializer({ resolver, unknownFields: 'error' }),
    example: { id: 'A-17', total: '42.50', placedAt: 1893553445000, note: 'Ring twice' },
  },
  customer: {
    serializer: new JsonSchemaSerializer({ resolver }),
    example: { id: 17, email: 'ada@example.com' },
  },
};

// Unlike JSON.parse, this keeps an integer beyond 2^53 exact.
const json = new JsonDeserializer();
const element = (id) => document.getElementById(id);

function fillTable(id, pairs) {
  const rows = pairs.map(([name, text]) => {
    const row = document.createElement('tr');
    row.appendChild(document.createElement('th')).textContent = name;
    row.insertCell().textContent = text;
    return row;
  });
  element(id).replaceChildren(...rows);
}

function encode() {
  const topic = element('topic').value;
  let faults = [];
  try {
    const value = json.deserializeSync({ payload: element('value').value, headers: {} });
    const { payload, headers } = topics[topic].serializer.serializeSync(topic, value);
    element('size').textContent = `${payload.length} bytes`;
    element('bytes').textContent = Array.from(payload, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
    fillTable('headers', Object.entries(headers));
  } catch (error) {
    // JSON Schema lists every fault. Avro stops at the first.
    faults = (error.errors ?? [error]).map(({ path, message }) => [path || 'The value', message]);
  }
  fillTable('faults', faults);
  element('encoded').hidden = faults.length > 0;
  element('refused').hidden = faults.length === 0;
}

function showExample() {
  element('value').value = JSON.stringify(topics[element('topic').value].example, null, 2);
  encode();
}

element('topic').addEventListener('change', showExample);
element('value').addEventListener('input', encode);
showExample();
