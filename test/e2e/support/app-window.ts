import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';

export interface TextFile {
  name: string;
  text: string;
}

/** The window, by what a user sees and does in it. */
export function appWindow(page: Page) {
  const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
  const section = (name: string | RegExp) => page.getByRole('region', { name, exact: true });
  const map = page.getByRole('application').first();
  const number = (text: string) => parseFloat(text.replaceAll(',', '').replace('−', '-'));
  const fact = (within: Locator, name: string) => within.locator(`dt:text-is("${name}") + dd`);

  /** Waits until a map is drawn, or a page laid out, and nothing is being computed for it. */
  async function settled() {
    await page.waitForFunction(
      () =>
        document.querySelector('canvas.rain, .verdict') &&
        !document.querySelector('[aria-busy=true], .spinner'),
    );
  }

  async function choose(opener: Locator, ...files: (string | TextFile)[]) {
    const chooser = page.waitForEvent('filechooser');
    await opener.click();
    const asUpload = ({ name, text }: TextFile) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    });
    await (
      await chooser
    ).setFiles(typeof files[0] === 'string' ? (files as string[]) : (files as TextFile[]).map(asUpload));
  }

  /** Drops files or folders from the disk, as the system's file manager would. */
  async function drop(...files: string[]) {
    await page.getByRole('main').waitFor();
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
      await browser.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
    await browser.detach();
  }

  /** Gives each file's bytes by its name. */
  async function exportAs(format: string, count: number, fill?: () => Promise<unknown>) {
    const downloads: Promise<[string, Buffer]>[] = [];
    const arrived = page.waitForEvent('download', (download) => {
      downloads.push(download.path().then((path) => [download.suggestedFilename(), readFileSync(path)]));
      return downloads.length === count;
    });
    await button('Export').click();
    await page.getByRole('radio', { name: format }).first().check();
    await fill?.();
    await button('Save').click();
    await arrived;
    return Promise.all(downloads);
  }

  /** Does something, and waits until the library has stored preferences that hold this text. */
  async function remembered(text: string, action: () => Promise<unknown>) {
    const stored = page.waitForResponse(
      (response) =>
        response.url().endsWith('setPreferences') && Boolean(response.request().postData()?.includes(text)),
    );
    await action();
    await stored;
  }

  /** Holds back every such call to the API, until the function returned is called. */
  async function holdBack(call: string) {
    const { promise, resolve } = Promise.withResolvers<null>();
    await page.route(`**/api/${call}`, (route) => promise.then(() => route.continue()));
    return () => resolve(null);
  }

  /** The rain as drawn: how many pixels are coloured, their middle, the darkest, and a digest of them all. */
  function rain(index = 0) {
    return page
      .locator('canvas.rain')
      .nth(index)
      .evaluate((canvas: HTMLCanvasElement) => {
        const { width, height } = canvas;
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, width, height);
        const found = { width, height, count: 0, x: 0, y: 0, digest: 0, darkest: { x: 0, y: 0 } };
        let least = Infinity;
        for (let pixel = 0; pixel < width * height; pixel++) {
          if (data[pixel * 4 + 3] < 200) continue;
          const [x, y, green] = [pixel % width, Math.floor(pixel / width), data[pixel * 4 + 1]];
          found.count++;
          found.x += x + 0.5;
          found.y += y + 0.5;
          found.digest = (Math.imul(found.digest, 31) + pixel * green) | 0;
          // Clear of the caption, and not on a cell's first pixel.
          if (y > 110 && green < least && data[pixel * 4 - 3] === green)
            [least, found.darkest] = [green, { x, y }];
        }
        return { ...found, x: found.x / found.count, y: found.y / found.count };
      });
  }

  return {
    page,
    button,
    section,
    map,
    time: page.getByTestId('map-time').first(),
    readOut: page.getByRole('group', { name: 'Values under the pointer' }),
    fact,
    settled,
    choose,
    drop,
    exportAs,
    remembered,
    holdBack,
    rain,
    value: async (within: Locator, name: string) => number(await fact(within, name).innerText()),
    /** The numbers in a table's row. */
    async row(within: Locator | Page, name: string) {
      const cells = within
        .getByRole('row')
        .filter({ has: page.getByRole('rowheader', { name, exact: true }) })
        .getByRole('cell');
      await cells.first().waitFor();
      return (await cells.allInnerTexts()).map(number);
    },
    async open(view: string) {
      await page.getByRole('navigation').getByRole('button', { name: view }).click();
    },
    async type(label: string, text: string) {
      await page.getByLabel(label).and(page.locator('input:not([type=checkbox])')).fill(text);
      await page.keyboard.press('Enter');
    },
  };
}

export type AppWindow = ReturnType<typeof appWindow>;
