import type { LoadedApp } from '../../apps/definition';
import { listEndpoints } from '../../lookup/endpoints';
import { flattenSchema } from '../../schema/flatten';
import { listBodies } from '../../specs/content';
import type { Endpoint } from '../../specs/model';
import { isHttpUrl, urlOf } from '../../specs/servers';
import { asObject } from '../../support/json';
import type { MethodOf } from '../methods';

const LOGIN_PATH =
  /\/(log[-_]?in|sign[-_]?in|authenticate|auth|sessions?|((api|auth|access)[-_])?tokens?([-_]auth)?)\/?$/i;
const OTP_PATH = /otp|mfa|2fa|two[-_]?factor|(auth|log[-_]?in|sign[-_]?in).*(verify|challenge)/i;
const NOT_SIGNING_IN = /resend|enable|disable|setup|enrol|reset|register|recover|e-?mail/i;
const USER_FIELD = /^(user_?(name|id)?|e-?mail(_?address)?|login(_?(id|name))?|identifier|account|phone)$/i;
const PASSWORD_FIELD = /^(pass(word|wd|phrase)?|pwd|user_?password)$/i;
const OTP_FIELD = /^(t?otp|((t?otp|mfa|sms|verification|auth|pass)_?)?code|pin)$/i;

interface Form {
  endpoint: Endpoint;
  encoding: 'json' | 'form';
  fields: string[];
}

function readLoginForm(endpoint: Endpoint): Form {
  const bodies = listBodies(endpoint);
  const body = bodies.find(({ contentType }) => /json|urlencoded/.test(contentType));
  const { schema } = flattenSchema(endpoint.api.document, body?.media.schema);
  const encoding = body?.contentType.includes('urlencoded') ? 'form' : 'json';
  return { endpoint, encoding, fields: Object.keys(asObject(schema.properties)) };
}

function listPosts(app: LoadedApp): Endpoint[] {
  return listEndpoints([app])
    .map(({ endpoint }) => endpoint)
    .filter(({ method, path }) => method === 'POST' && !path.includes('{'));
}

function find(app: LoadedApp, path: RegExp, field: RegExp): Form | undefined {
  return listPosts(app)
    .filter(
      ({ specPath, deprecated }) => path.test(specPath) && !NOT_SIGNING_IN.test(specPath) && !deprecated,
    )
    .sort((a, b) => a.path.length - b.path.length)
    .map(readLoginForm)
    .find(({ fields }) => fields.some((name) => field.test(name)));
}

function formAt(app: LoadedApp, url: string): Form | undefined {
  const wanted = isHttpUrl(url) ? new URL(url).pathname : url;
  const endpoint = listPosts(app).find(({ path, specPath }) => path === wanted || specPath === wanted);
  return endpoint && readLoginForm(endpoint);
}

export function findLoginEndpoint(app: LoadedApp): Endpoint | undefined {
  return find(app, LOGIN_PATH, PASSWORD_FIELD)?.endpoint;
}

/** Fills in what the spec says of the login and one-time code endpoints, and makes their URLs absolute. */
export function completeLogin(method: MethodOf<'login'>, app: LoadedApp, site: string): MethodOf<'login'> {
  const login = method.url ? formAt(app, method.url) : find(app, LOGIN_PATH, PASSWORD_FIELD);
  const otp = method.otpUrl ? formAt(app, method.otpUrl) : find(app, OTP_PATH, OTP_FIELD);
  const absolute = (url: string | undefined, form: Form | undefined): string | undefined => {
    if (url && isHttpUrl(url)) return url;
    return form ? urlOf(form.endpoint, site) : url && `${site}/${url.replace(/^\/+/, '')}`;
  };
  const named = (form: Form | undefined, pattern: RegExp): string | undefined =>
    form?.fields.find((name) => pattern.test(name));
  return {
    encoding: login?.encoding,
    usernameField: named(login, USER_FIELD),
    passwordField: named(login, PASSWORD_FIELD),
    otpField: named(otp, OTP_FIELD),
    ...method,
    url: absolute(method.url, login),
    otpUrl: absolute(method.otpUrl, otp),
  };
}

/** The fields that the spec gives the one-time code endpoint. */
export function listOtpInputs({ otpUrl }: MethodOf<'login'>, app: LoadedApp, site: string): string[] {
  const endpoint = listPosts(app).find((each) => urlOf(each, site) === otpUrl);
  return endpoint ? readLoginForm(endpoint).fields : [];
}
