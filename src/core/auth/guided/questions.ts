import type { LoadedApp } from '../../apps/definition';
import { isHttpUrl } from '../../specs/servers';
import { asArray, asObject, asText, getOwn } from '../../support/json';
import type { Binding } from '../bindings/binding';
import { completeLogin } from '../login/endpoints';
import { worksUnattended, type MethodOf } from '../methods';
import { headerFault, sentOnlyTo, type Dialogue } from './prompts';
import type { AuthMethod } from '../../apps/auth-settings';

const KEY_PLACES = [
  { label: 'Header', place: 'header' },
  { label: 'Query parameter', place: 'query' },
  { label: 'Cookie', place: 'cookie' },
] as const;

/** Asks for whatever the configuration and the spec leave out. */
export async function fillIn(
  { method, site }: Binding,
  app: LoadedApp,
  dialogue: Dialogue,
): Promise<AuthMethod> {
  const detail = explain(app, site);
  switch (method.type) {
    case 'basic':
      return { ...method, ...(await askUser(method, detail, dialogue, dialogue.takesSecrets)) };
    case 'bearer':
      return {
        ...method,
        token: method.token || (await dialogue.askSecret({ label: 'Token', detail, validate: headerFault })),
      };
    case 'apiKey': {
      const place =
        method.in ??
        (method.name ? 'header' : (await dialogue.choose('Where does the key go?', [...KEY_PLACES])).place);
      const name =
        method.name ??
        (await dialogue.ask({ label: 'Key name', detail: 'Such as X-API-Key.', validate: nameFault }));
      const key =
        method.key ||
        (await dialogue.askSecret({ label: `API key (${name})`, detail, validate: headerFault }));
      return { ...method, in: place, name, key };
    }
    case 'oauth2':
      return fillInOAuth(method, app, dialogue);
    case 'login': {
      const url =
        method.url ??
        (await dialogue.ask({ label: 'Login endpoint', detail: 'Its path, such as /auth/login.' }));
      const login = completeLogin({ ...method, url }, app, site);
      return worksUnattended(login)
        ? login
        : { ...login, ...(await askUser(login, sentOnlyTo(login.url ?? site), dialogue)) };
    }
  }
}

function explain({ definition }: LoadedApp, ...urls: string[]): string {
  return [definition.signInHint, sentOnlyTo(...urls)].filter(Boolean).join(' ');
}

async function askUser(
  given: { username?: string; password?: string },
  detail: string,
  dialogue: Dialogue,
  mayLackPassword = false,
): Promise<{ username: string; password: string }> {
  return {
    username: given.username ?? (await dialogue.ask({ label: 'User name', detail })),
    password:
      given.password ??
      (await dialogue.askSecret({ label: 'Password', detail, verbatim: true, optional: mayLackPassword })),
  };
}

async function fillInOAuth(
  given: MethodOf<'oauth2'>,
  app: LoadedApp,
  dialogue: Dialogue,
): Promise<AuthMethod> {
  const method = { ...given };
  const { flow } = method;
  if (flow === 'authorizationCode')
    method.authorizationUrl ??= await dialogue.ask({ label: 'Authorization URL', validate: urlFault });
  method.tokenUrl ??= await dialogue.ask({ label: 'Token URL', validate: urlFault });
  const detail = explain(app, method.tokenUrl, method.refreshUrl ?? method.tokenUrl);
  // A configured client is taken as it stands: a public one has no secret, and its scopes are its own affair.
  const isNewClient = method.clientId === undefined && !worksUnattended(method);
  if (isNewClient)
    method.clientId = await dialogue.ask({ label: 'Client id', detail, optional: flow === 'password' });
  if (flow === 'clientCredentials') {
    method.clientSecret ||= await dialogue.askSecret({ label: 'Client secret', detail });
  } else if (method.clientId && method.clientSecret === undefined) {
    method.clientSecret = await dialogue.askSecret({
      label: 'Client secret',
      detail: `Empty for a public client. ${detail}`,
      optional: true,
    });
  }
  if (flow === 'password') Object.assign(method, await askUser(method, detail, dialogue));
  if (isNewClient && !method.scopes) {
    const scopes = await dialogue.ask({
      label: 'Scopes',
      detail: 'Separated by spaces. May be empty.',
      value: usualScopes(app, method),
      optional: true,
    });
    method.scopes = scopes.split(/\s+/).filter(Boolean);
  }
  return method;
}

/** The scopes that the spec asks of every operation. */
function usualScopes({ apis }: LoadedApp, { scheme = '' }: AuthMethod): string {
  const requirements = apis.flatMap(({ document }) => asArray(document.security));
  return [...new Set(requirements.flatMap((each) => asArray(getOwn(asObject(each), scheme))))]
    .map(asText)
    .join(' ');
}

export function urlFault(text: string): string | undefined {
  if (!isHttpUrl(text) || /[{}]/.test(text)) return 'Give a full address, such as https://api.example.com.';
  return new URL(text).username ? 'Leave the user name and password out of the address.' : undefined;
}

function nameFault(text: string): string | undefined {
  return /^[\w.$-]+$/.test(text) ? undefined : 'Give only the name, such as X-API-Key.';
}
