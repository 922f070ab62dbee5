import { bannerHeight } from './banner.js';
import { byId, element } from './dom.js';
import { Editor } from './editor/editor.js';
import { EXAMPLES, MENU } from './examples/index.js';
import { Output } from './output.js';
import { Runner } from './runner.js';
import { FORMATS, fromFragment, INPUTS, isSameState, stateOf, toFragment, type Format, type State } from './state.js';
import type { Jobs } from './worker.js';

const RENDER_DELAY = 60;
/** Browsers ignore a page that changes its address too often. */
const ADDRESS_DELAY = 400;
/** Chromium opens no longer address. */
const LONGEST_LINK = 2 ** 21;

const menu = byId<HTMLSelectElement>('examples');
const formatButtons = [...byId('formats').querySelectorAll('input')];
const editing = { onEdit, covered: bannerHeight };
const editors = {
  template: new Editor(byId('template'), {
    label: 'Template',
    suggest: asking('suggest', []),
    describe: asking('hover', undefined),
    ...editing,
  }),
  data: new Editor(byId('data'), { label: 'Data', prompt: 'No data', ...editing }),
  options: new Editor(byId('options'), { label: 'Options', prompt: 'Such as { "error": false }', ...editing }),
};
const output = new Output(editors);

let format: Format = 'json';
let renderTimer: number | undefined;
let addressTimer: number | undefined;

const renderer = new Runner(
  'reportOn',
  (report) => output.show(report, format),
  (message) => output.show({ mistakes: [{ message }] }, format),
);
const converter = new Runner(
  'convert',
  (outcome) => {
    if ('refusal' in outcome) return keepFormat(outcome.refusal);
    navigate(outcome);
    if (menu.value === '') tell('Rewritten without comments. Your browser’s Back button brings back what you had.');
  },
  keepFormat,
);

function currentState(): State {
  return stateOf(format, (input) => editors[input].text);
}

/** Asks a worker of its own about a place in the template. If that fails, the answer is `otherwise`. */
function asking<Name extends 'suggest' | 'hover'>(name: Name, otherwise: ReturnType<Jobs[Name]>) {
  let answer: (value: typeof otherwise) => void = () => {};
  const runner = new Runner(
    name,
    (value) => answer(value),
    () => answer(otherwise),
  );
  return (offset: number): Promise<typeof otherwise> => {
    runner.run(...([currentState(), offset] as Parameters<Jobs[Name]>));
    return new Promise((resolve) => (answer = resolve));
  };
}

function tell(notice: string): void {
  byId('notice').textContent = notice;
}

function showFormat(): void {
  for (const button of formatButtons) button.checked = button.value === format;
}

function keepFormat(reason: string): void {
  showFormat();
  tell(reason);
}

function saveInAddress(): void {
  clearTimeout(addressTimer);
  history.replaceState(null, '', toFragment(currentState()));
}

/** Whatever was under way is about text that is no longer there. */
function dropWork(): void {
  clearTimeout(renderTimer);
  clearTimeout(addressTimer);
  renderer.cancel();
  converter.cancel();
  output.explanation.setLinks([]);
  showFormat();
}

function onEdit(): void {
  dropWork();
  menu.value = '';
  renderTimer = window.setTimeout(() => renderer.run(currentState()), RENDER_DELAY);
  addressTimer = window.setTimeout(saveInAddress, ADDRESS_DELAY);
}

function load(state: State): void {
  ({ format } = state);
  dropWork();
  for (const input of INPUTS) editors[input].load(state[input], format);
  const example = EXAMPLES.find((each) => isSameState(each.stateIn(format), state));
  menu.value = example?.title ?? '';
  tell(example?.about ?? 'The result follows as you type. Nothing leaves your browser.');
  output.clear(format);
  renderer.run(currentState());
}

/** Replaces the user's text, which stays one step back in the browser's history. */
function navigate(state: State): void {
  saveInAddress();
  history.pushState(null, '', toFragment(state));
  load(state);
}

function loadAddress(): void {
  const state = fromFragment(location.hash);
  load(state ?? EXAMPLES[0]!.stateIn(format));
  if (!state && location.hash) tell('This link is incomplete, so here is the first example instead.');
}

async function share(): Promise<void> {
  saveInAddress();
  if (toFragment(currentState()).length > LONGEST_LINK - 1000) return tell('This is too much text for a link.');
  try {
    await navigator.clipboard.writeText(location.href);
    tell('Link copied. It holds your template, data and options, so mind any secrets in them.');
  } catch {
    tell('The browser did not allow copying. The link is in the address bar.');
  }
}

const ownWork = Object.assign(new Option('Your own', ''), { disabled: true });
const groups = Object.entries(MENU).map(([label, examples]) =>
  Object.assign(element('optgroup', ...examples.map(({ title }) => new Option(title))), { label }),
);
menu.append(ownWork, ...groups);
menu.onchange = () => navigate(EXAMPLES[menu.selectedIndex - 1]!.stateIn(format));
formatButtons.forEach((button, index) => {
  button.onchange = () => converter.run(currentState(), FORMATS[index]!);
});
byId('share').onclick = share;
window.onpopstate = loadAddress;
loadAddress();
