// What hosts do with a draft. Nothing here reads a spec or needs Node.
export {
  formatDraftLine,
  formatTarget,
  isComplete,
  listObstacles,
  listQuestions,
  toCallRequest,
} from './draft/status';
