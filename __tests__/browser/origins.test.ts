import { clickBefore, editor, open, page } from './page.js';

/** A lit stretch is cut into pieces wherever its colour changes. */
const litIn = (name: string) =>
  editor(name)
    .locator('.cm-line:has(.cm-lit)')
    .evaluateAll((lines: any[]) =>
      lines.map((line) =>
        Array.from(line.querySelectorAll('.cm-lit'), (piece: any) => piece.textContent)
          .join('')
          .trim(),
      ),
    );
const says = (text: string) => page.locator('#origin', { hasText: text }).waitFor();

const TEMPLATE = { kind: 'list', to: ['@<< users | user >>', '<< user.name >>@<< domain >>'] };
const DATA = { domain: 'example.com', users: [{ name: 'ada' }, { name: 'lin' }] };

test('a click on a value lights up its place in the template', async () => {
  await open(TEMPLATE, DATA);
  await clickBefore('Result', 'lin@');
  await says('From line 5 of the template');
  expect(await litIn('Result')).toEqual(['"lin@example.com"']);
  expect(await litIn('Template')).toEqual(['"<< user.name >>@<< domain >>"']);
});

test('the keyboard does the same, and the light goes out with the focus', async () => {
  await open(TEMPLATE, DATA);
  await editor('Options').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('ControlOrMeta+Home');
  await page.keyboard.press('ArrowDown');
  await says('From line 2 of the template, with no data.');
  expect(await litIn('Template')).toEqual(['"list"']);

  await page.keyboard.press('Shift+Tab');
  await says('Choose a value');
  expect(await litIn('Template')).toEqual([]);
});
