// The report is built as DOM and then serialised, so that names and notes can only ever be text.

import { flushSync, mount, unmount } from 'svelte';
import type { Selection, Storm } from '../../src-main/api/contract.ts';
import { reportContent } from './report-content.ts';
import { shortName } from '../storms/storm-scene.ts';
import Report from './Report.svelte';

const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** The window's own rules, less the fonts, which are files of their own. */
function styleRules(): string {
  const rules = [...document.styleSheets].flatMap((sheet) => [...sheet.cssRules]);
  const wanted = rules.filter(
    (rule) => !(rule instanceof CSSFontFaceRule) && !/leaflet|url\(/.test(rule.cssText),
  );
  return wanted.map((rule) => rule.cssText).join('\n');
}

export async function makeReport(
  storm: Storm,
  selection: Selection,
  gauges: string | undefined,
): Promise<string> {
  const content = await reportContent(storm, selection, gauges);
  const target = document.createElement('div');
  const report = mount(Report, { target, props: content });
  flushSync();
  const page = document.implementation.createHTMLDocument(`${shortName(storm)}: storm report`);
  const element = (tag: string, properties: object): HTMLElement =>
    Object.assign(page.createElement(tag), properties);
  const charset = element('meta', {});
  charset.setAttribute('charset', 'utf-8');
  page.documentElement.lang = 'en';
  page.head.prepend(charset, element('meta', { httpEquiv: 'Content-Security-Policy', content: POLICY }));
  page.head.append(element('style', { textContent: `${styleRules()}\nbody { background: #fff; }` }));
  page.body.append(page.importNode(target, true));
  await unmount(report);
  return `<!doctype html>\n${page.documentElement.outerHTML}\n`;
}
