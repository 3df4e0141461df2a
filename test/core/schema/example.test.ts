import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { bodyExamplesOf, isFileUpload } from '../../../src/core/explore/describe/examples';
import { exampleOf } from '../../../src/core/schema/example';
import { bodiesOf } from '../../../src/core/specs/content';
import { toApi } from '../../../src/core/specs/endpoints';
import { describeWithShared, SPEC_DIR } from '../../support/shared';
import { object, text } from '../explore/support';

describe('an example body', () => {
  const example = (schema: object, draft?: unknown) => exampleOf({ root: schema }, schema, draft);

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

/** An OpenAPI 3.0 document as ajv reads it, for requests: a read-only field is forbidden rather than required. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any node of a spec
function forRequests(_: string, node: any) {
  if (node?.nullable !== undefined && node.type === undefined) delete node.nullable;
  // Three faults of the specs' own, each of which no useful value could satisfy: choices that overlap
  // or whose fields their parent forbids, a required field that is also forbidden, and a pattern in Java's dialect.
  if (Array.isArray(node?.oneOf))
    Object.assign(node, { anyOf: node.oneOf, oneOf: undefined, additionalProperties: true });
  if (node?.additionalProperties === false)
    node.required &&= node.required.filter((name: string) => name in node.properties);
  if (typeof node?.pattern === 'string') node.pattern = node.pattern.replaceAll('{Digit}', '{Nd}');
  if (typeof node?.properties !== 'object' || node.properties.type === 'object') return node;
  for (const [name, field] of Object.entries<{ readOnly?: boolean }>(node.properties)) {
    if (field?.readOnly !== true) continue;
    node.properties[name] = false;
    if (Array.isArray(node.required)) node.required = node.required.filter((each: string) => each !== name);
  }
  return node;
}

describeWithShared('the example of every body in the Atlassian specs', () => {
  for (const name of [
    'jira-v3',
    'jira-v2',
    'jira-software',
    'jira-service-management',
    'confluence-v2',
    'confluence-v1',
  ]) {
    it(`validates in ${name}`, async () => {
      const source = readFileSync(join(SPEC_DIR, `${name}.json`), 'utf8');
      const api = await toApi({ id: name, spec: name }, JSON.parse(source), '');
      const ajv = addFormats(
        new Ajv({
          strict: false,
          logger: false,
          validateSchema: false,
          inlineRefs: false,
          code: { optimize: false },
        }),
      );
      const adapt = (json: string) =>
        JSON.parse(json.replaceAll('"#/components', '"spec#/components'), forRequests);
      ajv.addSchema({ components: adapt(JSON.stringify(api.document.components)) }, 'spec');
      const faults: string[] = [];
      let checked = 0;
      for (const endpoint of api.endpoints) {
        const [body] = bodiesOf(endpoint);
        if (!body?.media.schema || isFileUpload(api.document, body)) continue;
        const validate = ajv.compile(adapt(JSON.stringify(body.media.schema)));
        const generated = { value: exampleOf(api.document, body.media.schema) };
        for (const { value } of [...bodyExamplesOf(endpoint), generated]) {
          checked++;
          if (!validate(value))
            faults.push(
              `${endpoint.method} ${endpoint.path}: ${ajv.errorsText(validate.errors).slice(0, 200)}`,
            );
        }
      }
      assert.ok(checked > 30);
      assert.deepEqual(faults, []);
    });
  }
});
