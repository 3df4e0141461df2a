// The verbs that tasks share.

export const READ = `get, show, list, read, view, see, display, fetch, retrieve, open, print, check, look up, look at,
  pull up, bring up, tell me, give me, tell me about, know, grab`;

export const CREATE = 'create, add, make, new, set up, start a new, open a new, spin up';

export const ADD = 'add, put, apply, attach, stick, slap, throw, pop, include, give, append, insert, need';

export const REMOVE =
  'remove, delete, drop, take, strip, pull, clear, get rid of, unset, detach, lose, kick, ditch, scrap';

/** Said with a verb of removal: "take it off". */
export const AWAY = 'off, out, away, off of, out of';

export const DELETE = 'delete, destroy, erase, trash, get rid of, nuke, bin';

export const SET = `set, change, update, make, edit, switch, put, modify, adjust, correct, fix, replace, overwrite, give,
  should be, must be, need to be, should have, should read, should say`;

export const CLEAR =
  'clear, clear out, empty, wipe, unset, reset, blank, blank out, remove all, delete all, remove every, drop all, strip all';

export const MOVE =
  'move, put, add, send, shift, drag, pull, push, bring, place, throw, drop, stick, pop, bump, transfer';

export const RENAME = 'rename, retitle, call, name, reword';
