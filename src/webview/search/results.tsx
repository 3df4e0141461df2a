import type { VNode } from 'preact';
import type { Resolution } from '../../core';
import { caveatOf, entriesByRank, layOut, matchedWordsOf, type Entry } from '../../core/presentation';
import { plural } from '../../core/support/text';
import { useSidebar } from '../context';
import type { Target } from '../messages';
import { Icon, LongList, Section } from '../parts/controls';
import { EndpointRow } from '../parts/endpoint-row';
import { Notice, Warnings } from '../parts/notices';

const MAX_MATCHED_WORDS = 5;

export function targetOf({ result, twins }: Entry): Target {
  return { app: result.app, method: result.method, path: result.path, results: [result, ...twins] };
}

/** `onShowAll` is absent where all the matches are on show. */
export function Results({
  resolution,
  onShowAll,
}: {
  resolution: Resolution;
  onShowAll?: () => void;
}): VNode {
  const { open, environment } = useSidebar();
  const { best, groups } = layOut(resolution);
  const caveat = caveatOf(resolution);
  const plan = (): void => open({ kind: 'plan', goal: resolution.operation, app: environment.chosenApp });
  return (
    <>
      <p class="unseen" role="status">
        {plural(entriesByRank(resolution).length, 'result')}
      </p>
      {caveat && <Notice kind="info">{caveat}</Notice>}
      {best && (
        <Section title={resolution.confidence === 'high' ? 'Best match' : 'Best guess'}>
          <div class="best">
            <ResultRow entry={best} namesApi />
          </div>
        </Section>
      )}
      {groups.map(({ title, entries }) => (
        <Section key={title} title={title}>
          <LongList items={entries}>{(entry) => <ResultRow entry={entry} />}</LongList>
        </Section>
      ))}
      {best && onShowAll && (
        <button type="button" class="link more" data-stop onClick={onShowAll}>
          <Icon name="unfold" /> Show all matches
        </button>
      )}
      {best && (
        <button type="button" class="link more" data-stop onClick={plan}>
          <Icon name="list-ordered" /> Plan the calls for this
        </button>
      )}
      <Warnings warnings={resolution.warnings} />
    </>
  );
}

/** Other versions of the endpoint are named on its row, not listed again. */
function ResultRow({ entry, namesApi }: { entry: Entry; namesApi?: boolean }): VNode {
  const { result, twins } = entry;
  const words = matchedWordsOf(result).slice(0, MAX_MATCHED_WORDS);
  const smallPrint = [
    namesApi && result.api.title,
    ...twins.map(({ api }) => `also in ${api.title}`),
    words.length > 0 && `matches ${words.join(', ')}`,
  ];
  return (
    <EndpointRow endpoint={{ ...result, ...targetOf(entry) }}>
      {smallPrint.filter(Boolean).join(' · ')}
    </EndpointRow>
  );
}
