const value = { number: 4711, buyer: 'Zoë 🛒', tags: ['gift'] };

/** One order in each format. */
export const FORMATS = [
  {
    type: 'AVRO',
    value,
    schema: {
      type: 'record',
      name: 'Order',
      namespace: 'shop',
      fields: [
        { name: 'number', type: 'long' },
        { name: 'buyer', type: 'string' },
        { name: 'tags', type: { type: 'array', items: 'string' } },
      ],
    },
  },
  {
    type: 'JSON',
    value,
    schema: {
      $schema: 'http://json-schema.org/draft-07/schema#',
      title: 'Order',
      type: 'object',
      properties: { number: { type: 'integer' }, buyer: { type: 'string' }, tags: { type: 'array' } },
      required: ['number'],
    },
  },
];
