import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expandSchema } from '../../../src/core/schema/expand';
import { expandDetails } from '../../../src/core/search/details';
import { toApi } from '../../../src/core/specs/endpoints';
import { describeWithShared, SPEC_DIR } from '../../support/shared';

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const object = (properties: object, rest = {}) => ({ type: 'object', properties, ...rest });
const text = { type: 'string' };

function expand(schemas: object, root: object = ref('A'), limits?) {
  return JSON.parse(JSON.stringify(expandSchema({ components: { schemas } }, root, limits)));
}

describe('schema expansion', () => {
  it('keeps the top reference only as originalRef', () => {
    assert.deepEqual(expand({ A: object({ b: { type: 'array', items: ref('B') } }), B: text }), {
      schema: object({ b: { type: 'array', items: text } }),
      originalRef: '#/components/schemas/A',
      partiallyExpanded: false,
    });
  });

  it('expands a schema that is merely used twice', () => {
    const B = object({ name: text });
    const { schema, partiallyExpanded } = expand({ A: object({ one: ref('B'), two: ref('B') }), B });
    assert.deepEqual(schema.properties, { one: B, two: B });
    assert.equal(partiallyExpanded, false);
  });

  for (const [how, parent] of Object.entries({
    directly: ref('A'),
    'through allOf': { allOf: [ref('A')] },
  })) {
    it(`stops at an ancestor reached ${how}, and names it`, () => {
      const { schema, partiallyExpanded } = expand({ A: object({ parent }) });
      assert.equal(schema.properties.parent.title, 'A');
      assert.equal(schema.properties.parent['x-unexpanded'], 'cycle');
      assert.equal(partiallyExpanded, true);
    });
  }

  it('does not take a shared base for a cycle', () => {
    const extend = (properties: object) => ({ allOf: [ref('Base'), object(properties)] });
    const schemas = { Base: object({ id: text }), A: extend({ b: ref('B') }), B: extend({ name: text }) };
    assert.deepEqual(Object.keys(expand(schemas).schema.properties.b.properties).sort(), ['id', 'name']);
  });

  it('merges allOf with each part’s required fields', () => {
    const A = { allOf: [ref('B'), object({ c: text }, { required: ['c'] })] };
    const { schema } = expand({ A, B: object({ b: text }, { required: ['b'] }) });
    assert.deepEqual(schema.required.sort(), ['b', 'c']);
    assert.deepEqual(schema.properties, { b: text, c: text });
  });

  it('stops at the depth limit', () => {
    const schemas = { A: object({ b: ref('B') }), B: object({ c: ref('C') }), C: object({ d: text }) };
    const { schema } = expand(schemas, ref('A'), { maxDepth: 2, maxNodes: 100 });
    assert.equal(schema.properties.b.properties.c['x-unexpanded'], 'depth');
  });

  it('spends the size limit breadth-first, so no top-level field is lost', () => {
    const wide = (schema: object) =>
      object(Object.fromEntries([...'abcdefgh'].map((name) => [name, schema])));
    const { schema } = expand({ A: wide(ref('B')), B: wide(ref('C')), C: wide(text) }, ref('A'), {
      maxDepth: 9,
      maxNodes: 80,
    });
    assert.equal(Object.keys(schema.properties.h.properties).length, 8);
    assert.equal(schema.properties.a.properties.a['x-unexpanded'], 'size');
  });

  it('names a schema that the spec does not define', () => {
    const { schema, partiallyExpanded } = expand({ A: object({ gone: ref('Gone') }) });
    assert.match(
      schema.properties.gone.description,
      /Gone is not expanded here: the spec does not define it/,
    );
    assert.equal(partiallyExpanded, true);
  });

  it('treats $ref, __proto__ and constructor as property names', () => {
    const properties =
      '{"$ref":{"type":"string"},"__proto__":{"type":"string"},"constructor":{"type":"string"}}';
    const { schema } = expand({ A: object(JSON.parse(properties)) });
    assert.equal(JSON.stringify(schema.properties), properties);
  });

  it('leaves no reference and stays within its limit, however schemas refer to each other', () => {
    const names = ['A', 'B', 'C', 'D'];
    const { schema } = fc.letrec((tie) => ({
      schema: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(text, ...[...names, 'Gone'].map(ref)),
        fc.dictionary(fc.constantFrom('x', 'y', 'z'), tie('schema')).map((properties) => object(properties)),
        tie('schema').map((items) => ({ type: 'array', items })),
        fc
          .tuple(fc.constantFrom('allOf', 'oneOf', 'anyOf'), fc.array(tie('schema'), { maxLength: 3 }))
          .map(([keyword, members]) => ({ [keyword]: members })),
      ),
    }));
    const graphs = fc.record(Object.fromEntries(names.map((name) => [name, schema])));
    fc.assert(
      fc.property(graphs, (schemas) => {
        const json = JSON.stringify(expand(schemas, ref('A'), { maxDepth: 8, maxNodes: 200 }));
        assert.doesNotMatch(json, /"\$ref"|"allOf"/);
        assert.ok(
          json.split('{').length <= 2 * 200 + 2,
          'a schema adds itself and at most one map of properties',
        );
        assert.equal(json.includes('x-unexpanded') && !json.includes('"partiallyExpanded":true'), false);
      }),
      { seed: 20261220, numRuns: 500 },
    );
  });
});

describeWithShared('expansion of the Atlassian specs', () => {
  it('leaves no $ref in any request body or parameter', async () => {
    let bodies = 0;
    for (const file of readdirSync(SPEC_DIR)) {
      const document = JSON.parse(readFileSync(join(SPEC_DIR, file), 'utf8'));
      for (const endpoint of (await toApi({ id: file, spec: file }, document, file)).endpoints) {
        const details = expandDetails(endpoint, 'atlassian');
        assert.doesNotMatch(JSON.stringify(details), /"\$ref"/, `${endpoint.method} ${endpoint.path}`);
        assert.equal('requestBody' in details, 'requestBody' in endpoint.operation, endpoint.path);
        if (details.requestBody) bodies++;
      }
    }
    assert.ok(bodies > 500, `only ${bodies} bodies`);
  });
});
