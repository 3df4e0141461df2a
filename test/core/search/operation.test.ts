import assert from 'node:assert/strict';
import fc from 'fast-check';
import { jiraLanguage } from '../../../src/core/atlassian/language';
import { MAX_TERMS, parseOperation } from '../../../src/core/search/words/operation';
import { stemOf, wordsOf } from '../../../src/core/search/words/words';

const parse = (text: string) => parseOperation(text, jiraLanguage);
const wordsAs = (role: string, text: string) =>
  parse(text).terms.flatMap((term) => (term.role === role ? term.word : []));
const stemsOf = (text: string) => parse(text).terms.map(({ stem }) => stem);

describe('parsing an operation', () => {
  it('parts verbs, nouns and qualifiers', () => {
    const text = 'bulk delete issue attachments by JQL';
    assert.deepEqual(wordsAs('verb', text), ['delete']);
    assert.deepEqual(wordsAs('noun', text), ['issue', 'attachments']);
    assert.deepEqual(wordsAs('qualifier', text), ['bulk', 'jql']);
    assert.equal(parse(text).mainNoun?.word, 'attachments');
  });

  it('knows the everyday verbs, even those that are nouns too', () => {
    const verbs =
      'create get update delete list search move archive assign transition comment watch link export import restore';
    for (const verb of verbs.split(' ')) {
      assert.deepEqual(wordsAs('verb', `${verb} the issue`), [verb]);
      assert.deepEqual(wordsAs('verb', `${verb} issue`), [verb]);
    }
    assert.deepEqual(wordsAs('noun', 'delete a comment'), ['comment']);
    assert.equal(parse('comment count').intent, undefined);
  });

  it('splits camelCase', () => {
    assert.deepEqual(wordsOf('getIssueIDs parseJQLQuery'), ['get', 'issue', 'ids', 'parse', 'jql', 'query']);
  });

  it('treats singular and plural alike', () => {
    const pairs =
      'issue:issues status:statuses property:properties watch:watches child:children page:pages id:ids cache:caches box:boxes alias:aliases key:keys movie:movies sla:slas';
    for (const [one, many] of pairs.split(' ').map((pair) => pair.split(':')))
      assert.equal(stemOf(many!), stemOf(one!));
    assert.notEqual(stemOf('note'), stemOf('not'));
  });

  it('drops question noise', () => {
    assert.deepEqual(
      stemsOf('How do I archive a board in python using the REST API?'),
      stemsOf('archive board'),
    );
  });

  it('reads values as their types', () => {
    assert.deepEqual(stemsOf('assign XY-9 to kim@example.org'), stemsOf('assign issue to user'));
    assert.equal(parse('get XY-9').isById, true);
    assert.equal(parse('get board by id').isById, true);
    assert.equal(parse('get boards').isById, false);
  });

  it('reads capitals as a key, but not where they are only emphasis', () => {
    assert.deepEqual(stemsOf('archive MKTG'), stemsOf('archive project'));
    for (const text of ['DELETE issue', 'DELETE ISSUE', 'DELETE XY-9'])
      assert.deepEqual(stemsOf(text), stemsOf('delete issue'));
  });

  it('takes quoted text for content, unless it is all there is', () => {
    const { intent, terms } = parse('comment "delete the sprint" on XY-9');
    assert.equal(intent, 'create');
    assert.ok(terms.find(({ word }) => word === 'sprint')!.emphasis < 0.2);
    assert.equal(parse('"delete the sprint"').intent, 'delete');
  });

  it('finds the request behind its background, and a verb of two words', () => {
    const { intent, mainNoun } = parse('We create many boards, so how can I take a screen away?');
    assert.deepEqual([intent, mainNoun?.word], ['delete', 'screen']);
    assert.equal(parse('who deleted the board').intent, 'read');
  });

  describe('of any text', () => {
    const word = fc.constantFrom(
      ...'how do I get take out "a" the XY-9 issues bulk , ? to é 課題 constructor __proto__ a@b.co'.split(
        ' ',
      ),
    );
    const text = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 200 }),
      fc.array(fc.oneof(word, fc.string()), { maxLength: 120, size: 'max' }).map((words) => words.join(' ')),
    );
    const settings = { seed: 3, numRuns: 300 };

    it('gives few, distinct, weighted terms, the verb and main noun among them', () => {
      fc.assert(
        fc.property(text, (written) => {
          const { terms, verb, mainNoun } = parse(written);
          assert.ok(terms.length <= MAX_TERMS);
          assert.equal(new Set(terms.map(({ stem }) => stem)).size, terms.length);
          for (const { stem, emphasis } of terms) assert.ok(stem && emphasis > 0 && emphasis <= 1);
          for (const term of [verb, mainNoun]) assert.ok(!term || terms.includes(term));
        }),
        settings,
      );
    });

    it('is not changed by extra spaces', () => {
      fc.assert(
        fc.property(text, (written) =>
          assert.deepEqual(parse(` ${written.replaceAll(' ', ' \t ')} `), parse(written)),
        ),
        settings,
      );
    });
  });
});
