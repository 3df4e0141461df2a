import { expandSchema } from '../schema/expand';
import { bodiesOf, contentsOf } from '../specs/content';
import type { Endpoint } from '../specs/model';
import { urlOf } from '../specs/servers';
import { asText } from '../support/json';
import type { EndpointDetails, Parameter } from './resolution';

/** All that it takes to call an endpoint, with every schema expanded. */
export function detailsOf(endpoint: Endpoint, app: string): EndpointDetails {
  const { api, method, path, summary, deprecated } = endpoint;
  const [body] = bodiesOf(endpoint);
  return {
    app,
    api: { id: api.id, title: api.title, version: api.version },
    method,
    path,
    url: urlOf(endpoint),
    summary,
    deprecated,
    pathParameters: parametersIn('path', endpoint),
    queryParameters: parametersIn('query', endpoint),
    headerParameters: parametersIn('header', endpoint),
    ...(body && {
      requestBody: {
        contentType: body.contentType,
        required: body.required,
        ...expandSchema(api.document, body.media.schema),
      },
    }),
  };
}

export function parametersIn(place: string, { api, parameters }: Endpoint): Parameter[] {
  return parameters
    .filter((parameter) => parameter.in === place)
    .map((parameter) => ({
      name: parameter.name,
      required: place === 'path' || parameter.required === true,
      description: asText(parameter.description),
      schema: expandSchema(api.document, parameter.schema ?? contentsOf(parameter)[0]?.media.schema).schema,
    }));
}
