// What hosts do with a draft. Nothing here reads a spec or needs Node.
export {
  formatDraftLine,
  formatTarget,
  isComplete,
  isInformative,
  listObstacles,
  listQuestions,
  listWarnings,
  splitDraftLine,
  toCallRequest,
  usesWords,
} from './draft/status';
