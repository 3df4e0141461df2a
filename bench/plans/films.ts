// A made-up film catalogue, shaped as many read-only APIs are: a search for each kind of thing, then details by id.
// Its schemas are inline and unnamed, so only a reply's fields say what it holds.

type Fields = Record<string, object>;

const plain = (names: string): Fields =>
  Object.fromEntries(names.split(' ').map((name) => [name, { type: 'string' }]));
const object = (names: string, more: Fields = {}): object => ({
  type: 'object',
  properties: { ...plain(names), ...more },
});
const list = (names: string): object => ({ type: 'array', items: object(names) });
const page = (names: string): object => object('page total', { results: list(names) });

const MOVIE = 'id title original_title release_date overview poster_url rating';
const SHOW = 'id name original_name first_aired overview poster_url rating';
const PERSON = 'id name gender portrait_url department';
const COMPANY = 'id name logo_url country';
const credits = object('id', { cast: list(`${PERSON} character`), crew: list(`${PERSON} job`) });
const images = (kind: string): object => object('id', { [kind]: list('url width height') });
const reviews = page('id author content');

const SHOW_PATH = '/tv/{tv_id}';
const SEASON = `${SHOW_PATH}/season/{season_number}`;
const EPISODE = `${SEASON}/episode/{episode_number}`;

const READS: [path: string, summary: string, description: string, reply: object][] = [
  [
    '/movie/{movie_id}',
    'Get details',
    'The main facts about a movie.',
    object(`${MOVIE} budget revenue runtime language tagline`, {
      genres: list('id name'),
      production_companies: list(COMPANY),
      collection: object('id name poster_url'),
    }),
  ],
  ['/movie/{movie_id}/credits', 'Get credits', 'The cast and crew of a movie.', credits],
  ['/movie/{movie_id}/images', 'Get images', 'The images of a movie.', images('posters')],
  [
    '/movie/{movie_id}/keywords',
    'Get keywords',
    'The keywords of a movie.',
    object('id', { keywords: list('id name') }),
  ],
  ['/movie/{movie_id}/reviews', 'Get reviews', 'What users wrote about a movie.', reviews],
  [
    '/movie/{movie_id}/similar',
    'Get similar movies',
    'Movies with the same genres and keywords.',
    page(MOVIE),
  ],
  [
    '/movie/{movie_id}/recommendations',
    'Get recommendations',
    'Movies recommended to those who liked one.',
    page(MOVIE),
  ],
  ['/movie/popular', 'Get popular', 'The movies that are popular now.', page(MOVIE)],
  ['/movie/top_rated', 'Get top rated', 'The top rated movies.', page(MOVIE)],
  ['/movie/upcoming', 'Get upcoming', 'The movies about to open in theatres.', page(MOVIE)],
  ['/movie/now_playing', 'Get now playing', 'The movies in theatres.', page(MOVIE)],
  ['/trending/{media_type}', 'Get trending', 'The movies or shows that are trending today.', page(MOVIE)],
  [
    '/genre/movie/list',
    'Get movie genres',
    'Every genre of movies.',
    object('total', { genres: list('id name') }),
  ],
  [
    SHOW_PATH,
    'Get details',
    'The main facts about a TV show.',
    object(`${SHOW} number_of_seasons last_aired status`, {
      genres: list('id name'),
      networks: list(COMPANY),
      production_companies: list(COMPANY),
    }),
  ],
  [`${SHOW_PATH}/credits`, 'Get credits', 'The cast and crew of a TV show.', credits],
  [`${SHOW_PATH}/images`, 'Get images', 'The images of a TV show.', images('posters')],
  [`${SHOW_PATH}/reviews`, 'Get reviews', 'What users wrote about a TV show.', reviews],
  [`${SHOW_PATH}/similar`, 'Get similar TV shows', 'Shows with the same genres and keywords.', page(SHOW)],
  [
    SEASON,
    'Get details',
    'The facts about a TV season.',
    object('id name air_date', { episodes: list('id name air_date') }),
  ],
  [`${SEASON}/credits`, 'Get credits', 'The cast and crew of a TV season.', credits],
  [EPISODE, 'Get details', 'The facts about a TV episode.', object('id name air_date overview')],
  [`${EPISODE}/images`, 'Get images', 'The images of a TV episode.', images('stills')],
  ['/tv/popular', 'Get popular', 'The TV shows that are popular now.', page(SHOW)],
  ['/tv/on_the_air', 'Get TV on the air', 'The shows with an episode this week.', page(SHOW)],
  [
    '/person/{person_id}',
    'Get details',
    'The main facts about a person.',
    object(`${PERSON} birthday biography place_of_birth`),
  ],
  [
    '/person/{person_id}/movie_credits',
    'Get movie credits',
    'The movie credits of a person.',
    object('id', { cast: list(`${MOVIE} character`), crew: list(`${MOVIE} job`) }),
  ],
  [
    '/person/{person_id}/tv_credits',
    'Get TV credits',
    'The TV show credits of a person.',
    object('id', { cast: list(`${SHOW} character`), crew: list(`${SHOW} job`) }),
  ],
  ['/person/{person_id}/images', 'Get images', 'The images of a person.', images('portraits')],
  ['/person/popular', 'Get popular', 'The people who are popular now.', page(PERSON)],
  [
    '/collection/{collection_id}',
    'Get details',
    'The facts about a collection.',
    object('id name overview poster_url', { parts: list(MOVIE) }),
  ],
  ['/collection/{collection_id}/images', 'Get images', 'The images of a collection.', images('posters')],
  [
    '/company/{company_id}',
    'Get details',
    'The facts about a company.',
    object(`${COMPANY} headquarters homepage`),
  ],
  ['/company/{company_id}/images', 'Get images', 'The logos of a company.', images('logos')],
  [
    '/network/{network_id}',
    'Get details',
    'The facts about a network.',
    object(`${COMPANY} headquarters homepage`),
  ],
  ['/search/movie', 'Search movies', 'Search for movies.', page(MOVIE)],
  ['/search/tv', 'Search TV shows', 'Search for a TV show.', page(SHOW)],
  ['/search/person', 'Search people', 'Search for people.', page(PERSON)],
  ['/search/collection', 'Search collections', 'Search for collections.', page('id name poster_url')],
  ['/search/company', 'Search companies', 'Search for companies.', page(COMPANY)],
];

function listParameters(path: string): object[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({ name, in: 'path', required: true }));
  return path.startsWith('/search') ? [{ name: 'query', in: 'query', required: true }] : inPath;
}

export const FILMS_SPEC = {
  openapi: '3.0.3',
  info: { title: 'Films', version: '1' },
  servers: [{ url: 'https://films.example' }],
  paths: Object.fromEntries(
    READS.map(([path, summary, description, schema]) => {
      const responses = { 200: { description: 'OK', content: { 'application/json': { schema } } } };
      return [path, { get: { summary, description, parameters: listParameters(path), responses } }];
    }),
  ),
};
