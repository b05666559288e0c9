import { Option } from 'commander';
import type { Command } from 'commander';
import { passesThreshold, returnPeriodText } from '../../../src-core/model/review.ts';
import type { PlaceReview, Review } from '../../../src-core/model/review.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import { durationText } from '../../../src-core/totals/timeline.ts';
import type { Answered } from '../../services/exports/account.ts';
import type { Services } from '../../services/index.ts';
import { Destination } from '../destination.ts';
import { UsageError } from '../failures.ts';
import { requireExisting } from '../input-files.ts';
import { addExamples, addReaderOptions, jsonOption, libraryOption, threadsOption } from '../options.ts';
import { gaugesQuestion, reviewedPlaces, stepsQuestion } from '../review-questions.ts';
import type { Question } from '../review-questions.ts';
import { withExistingLibrary } from '../session.ts';
import type { SessionOptions } from '../session.ts';
import { findStorms, STORM_HELP } from '../storm-names.ts';
import { fixed, printJson, printLines, printNotes, printTable } from '../terminal.ts';
import { addSelectionOptions, selectTotal, sideFiles } from '../total-output.ts';
import type { TotalOptions } from '../total-output.ts';
import { repeated, wholeNumber } from '../values.ts';
import { requireCorrectedTotal } from '../wind-check.ts';
import { addYardstickOptions, attachYardsticks } from '../yardsticks.ts';

interface ReviewOptions extends SessionOptions, TotalOptions {
  output?: string;
  steps?: boolean;
  gauges?: string[];
  json?: boolean;
}

function printPlace(storm: string, place: PlaceReview): void {
  const { name, meanMm, wettest, volumeM3, greatest } = place;
  const ofArea = `, maximum ${fixed(wettest?.depthMm, 1)} mm, volume ${fixed(volumeM3, 0)} m3`;
  printLines(
    `${storm}, ${name}: ${volumeM3 === null ? `total ${fixed(meanMm, 1)} mm` : `mean ${fixed(meanMm, 1)} mm${ofArea}`}`,
  );
  printTable(
    ['Within', 'mm', 'From', 'At', 'Threshold', 'Return period', 'A lower bound, as'],
    greatest.map((depth) => [
      durationText(depth.minutes * MINUTE_MS),
      fixed(depth.depthMm, 1),
      isoTime(depth.fromMs),
      depth.at ? `${fixed(depth.at.lat, 3)},${fixed(depth.at.lon, 3)}` : '-',
      `${fixed(depth.thresholdMm, 1)}${passesThreshold(depth) ? ' passed' : ''}`,
      depth.returnPeriod ? returnPeriodText(depth.returnPeriod, depth.lowerBound !== null) : '-',
      depth.lowerBound ?? '',
    ]),
  );
  printLines('');
}

async function depthsQuestion(services: Services, options: ReviewOptions): Promise<Question<Review>> {
  const { api } = services;
  const { exportReviews, rankedPlaces } = await import('../../services/exports/review.ts');
  const { places, isListed } = await reviewedPlaces(api, options);
  const yardsticks = await attachYardsticks(services, options);
  return {
    async ask(selection) {
      const review = await api.review({ selection, places, ...yardsticks, wholeMap: true });
      review.places = review.places.filter(({ meanMm }) => isListed(meanMm));
      [review, ...rankedPlaces(review)].forEach((notes) => printNotes(notes));
      return review;
    },
    write: (exporter, storms) =>
      exportReviews(
        exporter,
        storms.map(({ selection, answer }) => ({ selection, review: answer })),
      ),
    json: (review) => ({ ...review, map: { ...review.map, grid: undefined, layers: undefined } }),
    print: (storm, review) => rankedPlaces(review).forEach((place) => printPlace(storm, place)),
  };
}

async function reviewStorms(names: string[], options: ReviewOptions): Promise<void> {
  const { gauges } = options;
  if (options.step && !gauges)
    throw new UsageError('--step needs --gauges FILE; for the corrections, give --steps');
  const destination = options.output === undefined ? null : new Destination(options.output);
  const readPaths = [...sideFiles(options), ...(gauges ?? [])];
  if (!destination?.isFolder) destination?.format(['csv']);
  requireExisting(readPaths);
  destination?.check(readPaths);

  await withExistingLibrary(options, async (services) => {
    const storms = await findStorms(services, names);
    const stormIds = storms.map(({ id }) => id);

    async function answer<Answer extends object>(question: Question<Answer>): Promise<void> {
      const answers: Answered<Answer>[] = [];
      for (const storm of storms) {
        const selection = await selectTotal(services, storm, options);
        await requireCorrectedTotal(services.context, selection);
        answers.push({ selection, answer: await question.ask(selection) });
      }
      const files =
        (await destination?.write(services, { stormIds }, (exporter) => question.write(exporter, answers))) ??
        [];
      const plain = answers.map(({ answer }, k) => ({
        stormId: stormIds[k],
        ...(question.json?.(answer) ?? answer),
      }));
      if (options.json) printJson({ storms: plain, files });
      else if (destination) printLines(...files);
      else answers.forEach(({ answer }, k) => question.print(storms[k].name, answer));
    }

    if (gauges) await answer(await gaugesQuestion(services, gauges, options));
    else if (options.steps) await answer(await stepsQuestion(services, options));
    else await answer(await depthsQuestion(services, options));
  });
}

export function defineReview(program: Command): void {
  const forDepths = ['returnPeriods', 'threshold'];
  const command = program
    .command('review')
    .summary('how much fell on each place, when, and how rare it was')
    .description(
      'Give the mean, maximum, volume and greatest depths from 15 minutes to 24 hours, for the whole map and for ' +
        "each place, wettest first. Without --point or --places, the places are the library's own.",
    )
    .argument('<STORM...>', STORM_HELP);
  addYardstickOptions(command);
  command
    .addOption(
      new Option('--steps', "instead, how each place's total came about, correction by correction").conflicts(
        forDepths,
      ),
    )
    .addOption(
      new Option(
        '--gauges <FILE>',
        "instead, each gauge's series beside the radar's; repeat it for a file of positions",
      )
        .argParser(repeated(String))
        .conflicts([...forDepths, 'steps', 'point', 'places']),
    )
    .option('--step <MINUTES>', 'with --gauges, join shorter readings into such steps', wholeNumber(1, 1440))
    .option('-o, --output <FILE.csv>', 'write a row for each storm, place, and duration or step')
    .action(reviewStorms);
  addSelectionOptions(command);
  command.addOption(libraryOption()).addOption(jsonOption()).addOption(threadsOption());
  addReaderOptions(command, 'gauges', 'places');
  addExamples(
    command,
    'review 1 --places basins.shp --threshold 1h=30 --threshold 3h=2in',
    'review 1 2 --places basins.shp --return-periods atlas14.csv -o review.csv',
    'review 1 --point 35.66,-86.31 --steps',
  );
}
