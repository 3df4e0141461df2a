import type { Intent } from './actions';

const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

/** Words that say nothing about which endpoint is meant. */
export const STOP_WORDS = setOf(
  `a an the of to in on at for with by as and or but if so than then that this these those there here it its
  is are was were be been being am do does did doing have has had having can could would should will
  shall may might must i we you he she they us your their his s t d ll m re ve don doesn didn isn aren wasn
  won cannot how please just also too very really actually simply some any such about into onto via through
  want wants need needs trying way ways possible able somehow something thing things programmatically
  etc e g eg ie even still yet ever though kindly thanks hi hello`,
);

/** Words that hint at an endpoint when phrasings share them, yet name neither an action nor a resource. */
export const FUNCTION_WORDS = setOf(
  `who whom whose what which where when why whether all every each one another other only not no from out off
  up down back over under above below between within without before after since until again already now many
  much more most less them him her our my me mine own new specific particular certain given single whole entire
  across against inside because instead rather while once both same different existing everything everyone everybody
  anything whatever someone somebody anyone lots together last next first old few several two three four five`,
);

/** How the request will be made, which is not what it should do. */
export const NOISE =
  /\b(?:(?:in|with|using|from|via|through|over|by) (?:an? |the |my |our )?(?:python(?: requests)?|node(?:\.?js)?|javascript|typescript|java|golang|ruby|php|powershell|bash|curl|postman|axios|c#|sdk|script|code|command line|(?:rest |web )?api|rest)(?![\w-])(?! (?:key|token))|(?:what|which) (?:api |rest )?(?:endpoint|call|api)\b|(?:rest api|api call|an? endpoint)\b)/gi;

/** What comes just before the thing that a question asks for. */
export const ASKING =
  /\b(?:(?:how|where) (?:do|can|could|would|should|does) (?:i|we|you|one|it|an? \w+|my \w+|our \w+)|how to|(?:is|are) there (?:an?|any)(?: \w+)? (?:way|call|method|endpoint|api)(?: to| for)?|is it possible to|(?:can|could) (?:i|we|you)|(?:i|we)(?: want| need| would like|'d like|'m trying| am trying) to|please)\b/i;

/** What begins a reason or a circumstance. */
export const ASIDE =
  /\b(?:so that|so|because|since|without|instead of|rather than|in order to|even (?:if|though|where|when)|but|after|before|while|as if|saying|titled|called|named)\b/i;

/** Short forms, read as the words they stand for in operations and specs alike. */
export const SHORT_FORMS = new Map(
  `repo:repository org:organization organisation:organization pr:pull+request prs:pull+request mr:merge+request
  config:configuration info:information admin:administrator app:application env:environment msg:message
  db:database dir:directory pic:picture img:image var:variable param:parameter perm:permission pref:preference
  stat:statistic auth:authentication doc:document vm:virtual+machine vms:virtual+machine txn:transaction
  favourite:favorite colour:color licence:license catalogue:catalog dm:direct+message dms:direct+message
  2fa:two+factor mfa:two+factor pwd:password qty:quantity acct:account addr:address cert:certificate`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string])
    .map(([short, full]) => [short, full.split('+')]),
);

/** How a question that asks to read something begins. */
export const QUESTION =
  /^\W*(what|which|who|whose|where|when|why|how (many|much|long)|is|are|was|were|does|did|do|has|have|am|can(?! (i|we|you)\b))\b/i;

/** Requests whose intent is not their verb's. */
export const TURNS_OF_PHRASE: [RegExp, Intent][] = [
  [/^(get|pull|bring) .*\b(into|onto|to (show|appear))\b/i, 'create'],
  [/^make (?!an? |new |another |sure |my own )/i, 'update'],
  [/^(save|write|store) .*\b(disk|locally|local \w+)\b/i, 'read'],
];
