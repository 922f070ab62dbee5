import { clickBefore, editor, open, page, picture, url } from './page.js';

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

test('a click on a value lights up its place in the template, and the data that it read', async () => {
  await open(TEMPLATE, DATA);
  await clickBefore('Result', 'lin@');
  await says('From line 5 of the template, with users[1].name, domain.');
  expect(await litIn('Result')).toEqual(['"lin@example.com"']);
  expect(await litIn('Template')).toEqual(['"<< user.name >>@<< domain >>"']);
  expect(await litIn('Data')).toEqual(['"domain": "example.com"', '"name": "lin"']);
});

test('all of an inserted value leads to its reference', async () => {
  await open({ first: '&<< users[0] >>' }, DATA);
  await clickBefore('Result', 'ada');
  await says('with users[0].');
  expect(await litIn('Template')).toEqual(['"&<< users[0] >>"']);
  expect(await litIn('Data')).toEqual(['{', '"name": "ada"']);
});

test('of several layers, the one that won lights up', async () => {
  await open("'<< let n >>': '&<< size >>'\na: << n >>\n---\nb: 1", 'size: 1\n---\nsize: 2', '', 'yaml');
  await clickBefore('Result', 'a:');
  await says('From line 2 of the template, with size.');
  expect(await litIn('Data')).toEqual(['size: 2']);
});

test('a result still shows when tracing it would pass a limit, and leads to all of the data', async () => {
  await open({ sum: '&<< a + a + a + a + a >>' }, { a: 1 }, { limits: { values: 4 } });
  expect(await page.locator('#status').textContent()).toBe('rendered');
  await clickBefore('Result', '5');
  await says('From line 2 of the template, with $data.');
  expect(await litIn('Template')).toEqual(['"&<< a + a + a + a + a >>"']);
});

test('data that is out of view comes into it', async () => {
  await page.setViewportSize({ width: 1440, height: 720 });
  await page.goto(url);
  await clickBefore('Result', '2025');
  await says('with head_commit.timestamp, reader.zone.');
  await picture('screenshot');
  const [pane, lit] = [page.locator('#data'), editor('Data').locator('.cm-lit', { hasText: 'timestamp' }).first()];
  const [outer, inner] = [(await pane.boundingBox())!, (await lit.boundingBox())!];
  expect(inner.y).toBeGreaterThan(outer.y);
  expect(inner.y + inner.height).toBeLessThan(outer.y + outer.height);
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
