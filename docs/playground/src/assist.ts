// Findings, completion and hover, by the code that the language server has too.
import { examine } from '../../../src/analysis/examine.js';
import type { Notes } from '../../../src/analysis/notes.js';
import { takeNotes, type PassOptions } from '../../../src/analysis/pass.js';
import type { Span } from '../../../src/errors/template-error.js';
import { suggestionsIn, type Suggestion } from '../../../src/formats/editing/complete.js';
import { withCursor, wordAt } from '../../../src/formats/editing/cursor.js';
import { forgiving } from '../../../src/formats/editing/language.js';
import { despiteFaults } from '../../../src/formats/editing/mend.js';
import { describeMentions, mentionsAt, mentionsIn, spotsOf } from '../../../src/formats/editing/mentions.js';
import { survey, type Survey } from '../../../src/formats/editing/survey.js';
import type { Problem, Source, Spot } from '../../../src/formats/problem.js';
import { compileFile, type CompiledDocument } from '../../../src/formats/template/compile.js';
import { arranged, problemOfMistake } from '../../../src/formats/template/findings.js';
import type { Language } from '../../../src/formats/template/language.js';
import { languageIn } from './options.js';
import { dataOf, read, readSource, unlessProblem, type File } from './read.js';
import type { State } from './state.js';

type Parse = (source: Source) => File;

export interface Hover extends Span {
  text: string;
}

function notesOn(documents: CompiledDocument[], data: unknown, observe?: PassOptions['observe']): Notes {
  return takeNotes(
    documents.map(({ program }) => program),
    { samples: [data], observe },
  );
}

export function findingsIn(documents: CompiledDocument[], data: unknown): Problem[] {
  return documents.length > 0 ? arranged(examine(notesOn(documents, data)).map(problemOfMistake)) : [];
}

/** `change` gives the text to go through in place of the template. While the user types, the data may not parse. */
function surveyOf(
  state: State,
  change?: (source: Source, language: Language, parse: Parse) => string | undefined,
): Survey | undefined {
  return unlessProblem(() => {
    const language = forgiving(languageIn(read(state, 'options')));
    const parse: Parse = (source) => readSource(source, state.format, language.pairs);
    const source: Source = { name: 'template', text: state.template, role: 'template' };
    const text = change ? change(source, language, parse) : source.text;
    const documents = compileFile(
      despiteFaults({ ...source, text: text ?? '' }, parse, () => {}),
      language,
    );
    const data = unlessProblem(() => dataOf(read(state, 'data')));
    return documents.length > 0 ? survey((observe) => notesOn(documents, data, observe)) : undefined;
  });
}

export function suggest(state: State, offset: number): Suggestion[] {
  const surveyed = surveyOf(state, (source, { pairs, settings }, parse) =>
    withCursor(source, wordAt(source.text, offset, !settings.grammar.sigils), pairs, parse),
  );
  return surveyed ? suggestionsIn(surveyed) : [];
}

export function hover(state: State, offset: number): Hover | undefined {
  const surveyed = surveyOf(state);
  const holds = ({ span }: Spot): boolean => span.start <= offset && offset <= span.end;
  const mentions = surveyed ? mentionsAt(mentionsIn(surveyed), holds) : [];
  const { start, end } = spotsOf(mentions).find(holds)?.span ?? {};
  return start === undefined ? undefined : { start, end: end!, text: describeMentions(mentions) };
}
