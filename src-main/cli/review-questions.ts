// What `review` can be asked besides the greatest depths.

import { ACCOUNT_STEPS, blankText, roundedSteps } from '../../src-core/model/account.ts';
import type { Account, GaugeSeries, GaugesBesideRadar, PlaceAccount } from '../../src-core/model/account.ts';
import type { Place } from '../../src-core/model/places.ts';
import { isoTime } from '../../src-core/model/scan.ts';
import type { Api, Selection } from '../api/contract.ts';
import type { Answered } from '../services/exports/account.ts';
import type { Exporter } from '../services/exports/exporter.ts';
import type { Services } from '../services/index.ts';
import { UsageError } from './failures.ts';
import { attachGauges } from './side-files.ts';
import { fixed, printLines, printNotes, printTable } from './terminal.ts';
import { givenPlaces } from './total-output.ts';
import type { TotalOptions } from './total-output.ts';

/** Asked of each storm, and answered as CSV, JSON or text. */
export interface Question<Answer> {
  ask(selection: Selection): Promise<Answer>;
  write(exporter: Exporter, storms: Answered<Answer>[]): Promise<void>;
  json?(answer: Answer): object;
  print(storm: string, answer: Answer): void;
}

/** Those given, or else the library's. These may lie under any radar, so only those with a total are listed. */
export async function reviewedPlaces(
  api: Api,
  options: TotalOptions,
): Promise<{ places: Place[]; isListed: (totalMm: number | null) => boolean }> {
  const given = await givenPlaces(options);
  return given.length > 0
    ? { places: given, isListed: () => true }
    : { places: await api.listPlaces(), isListed: (totalMm) => totalMm !== null };
}

function printAccount(storm: string, { name, areaKm2, totalMm, verdict, steps }: PlaceAccount): void {
  printLines(`${storm}, ${name}: ${areaKm2 === null ? 'total' : 'mean'} ${fixed(totalMm, 1)} mm`, verdict);
  printTable(
    ['Step', 'Change, mm', 'So far, mm', 'Note'],
    roundedSteps(steps, 1).map((step) => {
      const { changeMm, depthMm, state, note } = step;
      const change = changeMm === null ? blankText(step) : `${changeMm > 0 ? '+' : ''}${fixed(changeMm, 1)}`;
      return [
        ACCOUNT_STEPS[step.step].label,
        change.padStart(10),
        state === 'ran' ? fixed(depthMm, 1) : '',
        note,
      ];
    }),
  );
  printLines('');
}

export async function stepsQuestion({ api }: Services, options: TotalOptions): Promise<Question<Account>> {
  const { places, isListed } = await reviewedPlaces(api, options);
  if (places.length === 0) throw new UsageError('--steps needs a place: give --point or --places');
  return {
    async ask(selection) {
      const account = await api.account({ selection, places });
      const listed = account.places.filter(({ totalMm }) => isListed(totalMm));
      const none = "None of the library's places has a total in this storm; give --point or --places.";
      if (listed.length === 0) account.warnings.push(none);
      printNotes(account);
      return { ...account, places: listed };
    },
    write: (await import('../services/exports/account.ts')).exportAccounts,
    print: (storm, account) => account.places.forEach((place) => printAccount(storm, place)),
  };
}

function printGauge(storm: string, { name, steps, gaugeMm, radarMm, coverage }: GaugeSeries): void {
  if (steps.length === 0) return printLines(`${storm}, ${name}: shares no whole reading with the radar`, '');
  const share = `over ${Math.floor(100 * coverage)}% of the window`;
  printLines(`${storm}, ${name}: gauge ${fixed(gaugeMm, 1)} mm, radar ${fixed(radarMm, 1)} mm, ${share}`);
  printTable(
    ['From', 'To', 'Gauge, mm', 'Radar, mm'],
    steps.map((step) => [
      isoTime(step.fromMs),
      isoTime(step.toMs),
      fixed(step.gaugeMm, 2),
      fixed(step.radarMm, 2),
    ]),
  );
  printLines('');
}

export async function gaugesQuestion(
  services: Services,
  paths: string[],
  options: TotalOptions,
): Promise<Question<GaugesBesideRadar>> {
  const gauges = await attachGauges(services, paths, options);
  return {
    async ask(selection) {
      const answer = await services.api.gaugeSeries({ selection, gauges, stepMinutes: options.step ?? 1 });
      printNotes(answer);
      return answer;
    },
    write: (await import('../services/exports/account.ts')).exportGaugeSeries,
    print: (storm, answer) => answer.gauges.forEach((gauge) => printGauge(storm, gauge)),
  };
}
