import assert from 'node:assert/strict';
import { createResolver } from '../../../src/core';
import { openApi } from '../../support/shared';
import { OK, openText, serveSite } from './support';

describe('a mistyped filter', () => {
  const spec = openApi({
    '/pets': { get: { tags: ['Pets'], ...OK } },
    '/admin': { get: { tags: ['Admin'], operationId: 'peek', ...OK } },
  });

  it('is a warning in the config, where it would leave in what was meant to go', async () => {
    const exclude = {
      tags: ['admn'],
      paths: ['/admin/**', '/admins'],
      operations: ['peek'],
      methods: ['PUT'],
    };
    assert.match(await openText(spec, { exclude }).warnings(), /does not have: admn, \/admins\.$/);
  });

  it('stops a slim export, which would lack what was asked for', () =>
    assert.rejects(openText(spec).resolver.slim({ app: 'mine', tags: ['pets', 'admn'] }), /matches admn\./));
});

describe('a regular expression in a filter', () => {
  const spec = openApi({
    '/v1/pets': { get: { tags: ['Pets'], operationId: 'listPets', ...OK }, put: { tags: ['Pets'], ...OK } },
    '/v2/pets': { get: { tags: ['Pets (beta)'], ...OK } },
    [`/${'a'.repeat(60)}!`]: { post: { tags: ['regex:('], ...OK } },
  });
  const served = async (filters: object) => {
    const site = await serveSite({ '/spec.json': spec });
    return createResolver({ apis: [{ name: 'mine', spec: `${site.url}/spec.json`, ...filters }] });
  };
  const kept = async (filters: object) => {
    const { endpoints } = await (await served(filters)).browse({ app: 'mine', all: true });
    return endpoints.map(({ method, path }) => `${method} ${path}`).sort();
  };

  it('chooses by path, tag, method and operation, in any letter case', async () => {
    assert.deepEqual(await kept({ include: { paths: ['regex:^/V[2-9]/'] } }), ['GET /v2/pets']);
    assert.deepEqual(await kept({ include: { operations: ['regex:^list', 'regex:^PUT /v\\d'] } }), [
      'GET /v1/pets',
      'PUT /v1/pets',
    ]);
    assert.deepEqual(await kept({ exclude: { tags: ['regex:beta'], methods: ['regex:^p'] } }), [
      'GET /v1/pets',
    ]);
  });

  it('chooses the routes of a slim spec, and stops one where it matches nothing', async () => {
    const resolver = await served({});
    const slim = await resolver.slim({ app: 'mine', paths: ['regex:pets$'] });
    assert.deepEqual(Object.keys(slim.paths), ['/v1/pets', '/v2/pets']);
    await assert.rejects(resolver.slim({ app: 'mine', paths: ['regex:toys'] }), /matches regex:toys\./);
  });

  it('gives way to a tag of that very name', async () =>
    assert.equal((await kept({ include: { tags: ['regex:('] } })).length, 1));

  it('is an error where it is wrong or empty, so that nothing is left in by mistake', async () => {
    await assert.rejects(
      kept({ exclude: { paths: ['regex:(admin'] } }),
      /"regex:\(admin" is not a regular expression \(unterminated group\)/,
    );
    await assert.rejects(kept({ exclude: { paths: ['regex:'] } }), /is empty/);
  });

  it('is stopped where it runs away', () =>
    assert.rejects(kept({ include: { paths: ['regex:^/(a+)+$'] } }), /stopped after a second\. Simplify it/));
});
