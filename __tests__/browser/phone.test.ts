import { choose, editor, goToMark, open, page, picture, shows, url } from './page.js';

const PHONE = { width: 360, height: 700 };
const KEYBOARD_TOP = 400;

beforeEach(() => page.setViewportSize(PHONE));

test('fits the width', async () => {
  await page.goto(url);
  await choose('A first look');
  await shows('shop.example.com');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(PHONE.width);
  for (const name of ['Template', 'Data', 'Result'])
    expect((await editor(name).boundingBox())!.width).toBeGreaterThan(250);
  await picture('phone');
});

test('wraps long lines', async () => {
  await open({ link: '<< link >>', note: 'word '.repeat(40) }, { link: `https://example.com/${'x'.repeat(200)}` });
  for (const name of ['Template', 'Data', 'Result']) {
    const { x, width } = (await editor(name).boundingBox())!;
    expect(x + width).toBeLessThan(PHONE.width);
    expect(await editor(name).evaluate((content: any) => content.scrollWidth - content.clientWidth)).toBe(0);
  }
});

test('shows the first error beside the line that is being typed, until it is mended', async () => {
  const rows = Object.fromEntries(Array.from({ length: 30 }, (_, row) => [`key${row}`, row]));
  await open({ ...rows, last: '<< service▌ >>' }, { service: 'shop' });
  await goToMark();
  // The line is where the banner will be.
  const { y, height } = (await editor('Template').getByText('<< service >>').boundingBox())!;
  await page.setViewportSize({ ...PHONE, height: KEYBOARD_TOP });
  await page.evaluate(`scrollBy(0, ${y + height - KEYBOARD_TOP})`);
  await page.keyboard.type('s');
  const banner = page.locator('#banner', { hasText: 'Did you mean "service"?' });
  await banner.waitFor();
  await picture('phone-error');

  const [card, line] = await Promise.all(
    [banner, editor('Template').getByText('services')].map((each) => each.boundingBox()),
  );
  expect(card!.y + card!.height).toBeLessThanOrEqual(KEYBOARD_TOP);
  expect(line!.y).toBeGreaterThanOrEqual(0);
  expect(line!.y + line!.height).toBeLessThanOrEqual(card!.y);

  await page.keyboard.press('Backspace');
  await page.locator('#banner').waitFor({ state: 'hidden' });
});
