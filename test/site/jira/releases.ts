// A project's versions and components.
import { contains, findNamed, jiraPage, passes, remove } from '../lists';
import { requirePerson } from '../people';
import {
  allowOnly,
  created,
  refuse,
  requireText,
  under,
  type Call,
  type Json,
  type Routes,
} from '../routing';
import { nextId, requireById } from '../state';
import { isDate } from './fields';
import { requireProject } from './metadata';

function createRoutes(noun: 'version' | 'component', settable: string[]): Routes {
  const all = ({ state }: Call) => state[`${noun}s`];
  const inPath = (call: Call) => requireById(all(call), call.params.id, `The ${noun}`);
  const show = ({ project, ...item }: Json) => ({ ...item, projectId: Number(requireProject(project).id) });
  const list = (call: Call) =>
    all(call)
      .filter(
        ({ project, name }) =>
          project === requireProject(call.params.project).key && contains(name, call.query.get('query')),
      )
      .filter(({ released }) => passes(call, 'status', released ? 'released' : 'unreleased'))
      .map(show);
  const edit = (item: Json, body: Json) => {
    allowOnly(body, ['id', 'project', 'projectId', ...settable]);
    for (const name of settable.filter((each) => each in body)) {
      if (name.endsWith('Date') && !isDate(body[name])) refuse('Use the format yyyy-MM-dd.', name);
      if (name === 'leadAccountId') item.lead = requirePerson(body[name]);
      else item[name] = body[name];
    }
    return show(item);
  };
  const removeInPath = (call: Call) => remove(all(call), inPath(call));
  return {
    [`GET /project/{project}/${noun}s`]: list,
    [`GET /project/{project}/${noun}`]: (call) => jiraPage(call, list(call)),
    [`POST /${noun}`]: (call) => {
      const { project, projectId, name } = call.body;
      const { key } = requireProject(noun === 'version' ? (projectId ?? project) : project);
      if (
        findNamed(
          all(call).filter((each) => each.project === key),
          requireText(name, 'name'),
        )
      )
        refuse(`A ${noun} with this name already exists in this project.`, 'name');
      const item = { id: nextId(call.state), project: key };
      all(call).push(item);
      return created(edit(item, call.body));
    },
    [`GET /${noun}/{id}`]: (call) => show(inPath(call)),
    [`PUT /${noun}/{id}`]: (call) => edit(inPath(call), call.body),
    [`DELETE /${noun}/{id}`]: removeInPath,
    ...(noun === 'version' && { 'POST /version/{id}/removeAndSwap': removeInPath }),
  };
}

export const releaseRoutes = under('/rest/api/{v}', {
  ...createRoutes('version', ['name', 'description', 'released', 'archived', 'startDate', 'releaseDate']),
  ...createRoutes('component', ['name', 'description', 'leadAccountId', 'assigneeType']),
});
