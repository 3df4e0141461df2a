import assert from 'node:assert/strict';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { makeExample } from '../../../src/core/schema/example';
import { describeWithShared } from '../../support/shared';
import { object, routes, sharedResolver, text } from '../explore/support';

describe('an example body', () => {
  const example = (schema: object, draft?: unknown) => makeExample({ root: schema }, schema, draft);

  it('has what every allOf part requires, and nothing read-only', () => {
    const schema = {
      allOf: [
        object({ id: { ...text, readOnly: true }, a: text }, ['id', 'a']),
        object({ b: { enum: [2] } }, ['b']),
      ],
    };
    assert.deepEqual(example(schema), { a: 'string', b: 2 });
  });

  it("keeps the spec's values and mends the rest", () => {
    const schema = object(
      { id: text, size: { type: 'integer', minimum: 3 }, at: { ...text, readOnly: true } },
      ['size'],
    );
    assert.deepEqual(example(schema, { id: 10, at: 'now', extra: [1] }), { id: '10', extra: [1], size: 3 });
  });

  it('follows the choice that the draft is nearest to', () => {
    const schema = {
      oneOf: [
        object({ cat: text }, ['cat']),
        object({ dog: text, age: { type: 'integer' } }, ['dog', 'age']),
      ],
    };
    assert.deepEqual(example(schema, { dog: 'Rex' }), { dog: 'Rex', age: 0 });
  });

  it('leaves out the fields that mark another choice', () => {
    const schema = {
      ...object({ a: text, b: text, c: text }),
      oneOf: [{ required: ['a'] }, { required: ['b'] }],
    };
    assert.deepEqual(example(schema), { a: 'string', c: 'string' });
  });

  it('has as many fields as the schema asks, and declared ones first', () => {
    const closed = { ...object({ on: { enum: [true] } }), minProperties: 1, additionalProperties: false };
    assert.deepEqual(example(closed, {}), { on: true });
    assert.deepEqual(example({ minProperties: 1, additionalProperties: text }), { key1: 'string' });
  });

  it('meets a pattern', () =>
    assert.match(example({ ...text, pattern: '^[A-Z]{3}-\\d+$' }) as string, /^[A-Z]{3}-\d+$/));

  it('stays small on a schema that requires itself many times over', () => {
    const self = { $ref: '#/root' };
    const huge = { type: 'array', minItems: 1e9, items: self };
    assert.ok(
      JSON.stringify(example(object({ a: self, b: self, c: huge }, ['a', 'b', 'c']))).length < 100_000,
    );
  });
});

describeWithShared('the examples of every body in the Atlassian specs', () => {
  for (const root of ['/rest/api/3/', '/rest/api/2/', '/rest/(?!api/)', '/wiki/'])
    it(`validate under ${root}, with a plain ajv, against the schema printed beside them`, async () => {
      const ajv = addFormats(new Ajv({ strict: false, logger: false, code: { optimize: false } }));
      const { endpoints } = await sharedResolver().browse({ all: true });
      const faults: string[] = [];
      let checked = 0;
      for (const endpoint of endpoints.filter(
        ({ method, path }) => method !== 'GET' && path.search(root) === 0,
      )) {
        const { requestBody, examples } = await sharedResolver().describe(endpoint, { app: endpoint.app });
        if (!requestBody || examples.length === 0) continue;
        const validate = ajv.compile(requestBody.schema);
        for (const value of [...examples.map((each) => each.value), makeExample({}, requestBody.schema)]) {
          checked++;
          if (!validate(value)) faults.push(`${routes([endpoint])[0]}: ${ajv.errorsText(validate.errors)}`);
        }
      }
      assert.ok(checked > 100);
      assert.deepEqual(faults, []);
    }).timeout(120_000);
});
