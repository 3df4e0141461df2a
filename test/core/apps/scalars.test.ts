import assert from 'node:assert/strict';
import { createResolver } from '../../../src/core';
import { readConfigFile, validateEntries } from '../../../src/core/configuration';
import { scratchFile } from '../../support/shared';
import { useServers } from '../call/fixture';

describe('the values of a config file', () => {
  const { startApi } = useServers();

  async function configure(settings: string, env = {}) {
    const api = await startApi();
    const apis = await readConfigFile(
      scratchFile('apis.yaml', `- name: shop\n  spec: ${api.spec}\n${settings}`),
    );
    const resolver = createResolver({ offline: true, apis, env });
    return {
      ...api,
      apis,
      send: (method: string) => resolver.call({ app: 'shop', method, path: '/things/1' }),
    };
  }

  it('may be variables where a number or a flag is wanted', async () => {
    const settings =
      '  maxResponseBytes: ${MAX:-5000}\n  timeoutMs: ${T:-5000}\n  readOnly: ${LOCKED:-false}';
    const open = await configure(settings);
    assert.deepEqual(await validateEntries(open.apis), [[]]);
    assert.equal((await open.send('DELETE')).status, 200);
    await assert.rejects((await configure(settings, { LOCKED: 'true' })).send('DELETE'), /read-only/);
    await assert.rejects((await configure(settings, { MAX: '1' })).send('GET'), /limit of 1 byte/);
    await assert.rejects(
      (await configure(settings, { T: 'soon' })).send('GET'),
      /timeoutMs: .*expected number/,
    );
  });

  it('are sent as they were written where text is wanted', async () => {
    const written = {
      'x-a': '2',
      'x-b': '2.0',
      'x-c': '007',
      'x-d': 'true',
      'x-e': '9007199254740993',
      'x-f': '2024-01-31',
    };
    const headers = Object.entries(written).map(([name, value]) => `    ${name}: ${value}\n`);
    const api = await configure(
      `  headers:\n${headers.join('')}  auth: { type: basic, username: 1001, password: 123456 }`,
    );
    await api.send('GET');
    const sent = api.last().headers;
    assert.deepEqual(
      Object.keys(written).map((name) => sent[name]),
      Object.values(written),
    );
    assert.equal(sent.authorization, `Basic ${btoa('1001:123456')}`);
  });
});
