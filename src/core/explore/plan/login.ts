import { endpointsOf, type Located } from '../../apps/lookup';
import { shapeOf } from '../../schema/fields';
import { bodiesOf } from '../../specs/content';
import type { Endpoint } from '../../specs/model';
import { asArray, asObject } from '../../support/json';

const LOGIN_PATH = /\/(log-?_?in|sign-?_?in|authenticate|auth|sessions?|(access[-_]?)?tokens?)\/?$/i;

/** The endpoint that trades a password for a token or a session, unless `target` is open to all. */
export function loginFor({ app, endpoint: target }: Located): Located | undefined {
  const security = target.operation.security;
  const isOpen =
    Array.isArray(security) && asArray(security).every((each) => Object.keys(asObject(each)).length === 0);
  if (isOpen) return undefined;
  return endpointsOf([app]).find(({ endpoint }) => endpoint.api === target.api && isLogin(endpoint));
}

function isLogin(endpoint: Endpoint): boolean {
  if (endpoint.deprecated || !['POST', 'GET'].includes(endpoint.method) || !LOGIN_PATH.test(endpoint.path))
    return false;
  const { fields } = shapeOf(endpoint.api.document, bodiesOf(endpoint)[0]?.media.schema);
  return [...fields, ...endpoint.parameters].some(({ name }) => /pass(word|wd|code)?$/i.test(name));
}
