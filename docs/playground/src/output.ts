import type { Variable } from '../../../src/index.js';
import { bannerHeight, showInBanner } from './banner.js';
import { byId, element } from './dom.js';
import { Editor } from './editor/editor.js';
import { Explanation } from './explanation.js';
import type { Mistake, Report } from './report.js';
import { INPUTS, type Format, type Input } from './state.js';

const MOST_VARIABLES = 200;

/** Shows reports: the result, the variables, and the mistakes both in a list and at their places. */
export class Output {
  private readonly result: Editor = new Editor(byId('result'), {
    label: 'Result',
    onCursor: (offset) => this.explanation.showAt(offset),
  });
  readonly explanation: Explanation;

  constructor(private readonly editors: Record<Input, Editor>) {
    this.explanation = new Explanation({ ...editors, result: this.result });
  }

  /** Forgets the last report, which otherwise stays in view while the user's text has mistakes. */
  clear(format: Format): void {
    this.result.load('', format);
    byId('variables').replaceChildren();
  }

  show(report: Report, format: Format): void {
    const { mistakes, pairs, variables, result } = report;
    if (pairs) this.editors.template.setDelimiters(pairs);
    if (variables) showVariables(variables, mistakes);
    if (result) this.result.load(result.text, format);
    this.explanation.setLinks(result?.links);

    for (const input of INPUTS) {
      const marks = mistakes.flatMap((mistake) =>
        mistake.at?.input === input ? [{ ...mistake.at, message: textOf(mistake), isWarning: mistake.isWarning }] : [],
      );
      this.editors[input].mark(marks);
    }
    byId('problems').replaceChildren(...mistakes.map((mistake) => element('li', this.buttonFor(mistake))));
    byId('output').classList.toggle('failed', !result);
    byId('status').textContent = statusOf(report);

    const covered = bannerHeight();
    showInBanner(result ? undefined : mistakes[0] && this.buttonFor(mistakes[0]));
    if (bannerHeight() > covered) for (const input of INPUTS) this.editors[input].keepCursorInView();
  }

  private buttonFor(mistake: Mistake): HTMLButtonElement {
    const button = element('button', textOf(mistake));
    const { at, isWarning = false } = mistake;
    button.classList.toggle('warning', isWarning);
    if (at) {
      const editor = this.editors[at.input];
      button.prepend(element('small', `In the ${at.input}, line ${editor.lineOf(at)}`));
      button.onclick = () => editor.select(at);
    }
    return button;
  }
}

function textOf({ message, hint }: Mistake): string {
  return hint ? `${message}\n${hint}` : message;
}

function statusOf({ mistakes: { length }, unlisted = 0, result }: Report): string {
  const count = `${length + unlisted} problem${length === 1 ? '' : 's'}${unlisted ? `, ${length} shown` : ''}`;
  if (length > 0) return result ? `rendered, with ${count}` : count;
  if (result?.cut) return 'too long: only its start is shown';
  return result?.text ? 'rendered' : 'nothing: the template is empty or omitted';
}

function showVariables(variables: readonly Variable[], mistakes: Mistake[]): void {
  const items = variables.slice(0, MOST_VARIABLES).map(({ path, required }) => {
    const note = mistakes.some(({ missing }) => missing === path) ? 'missing' : required ? '' : 'optional';
    return Object.assign(element('li', element('code', path), note && ` ${note}`), { className: note });
  });
  if (variables.length > items.length) items.push(element('li', `and ${variables.length - items.length} more`));
  byId('variables').replaceChildren(...items);
}
