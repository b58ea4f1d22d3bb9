import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { describeProblem, problemOf } from '../tree/errors';
import { addFlattenCommand } from './flatten-command';
import { addShowCommand } from './show-command';
import { withExamples } from './source-options';
import { addStatsCommand } from './stats-command';
import { clearProgress, tell } from './terminal';
import { addUnflattenCommand } from './unflatten-command';

const EXIT_ERROR = 2;

function report(error: unknown): void {
  // Commander has printed its own message, or the help.
  if (!(error instanceof CommanderError)) tell(describeProblem(problemOf(error)));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : EXIT_ERROR;
}

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && stream === process.stdout) report(error);
    process.exit();
  });
}

const program = new Command('treewise')
  .description('Browse, search, flatten, merge and measure JSON, YAML, folders and id/parent tables.')
  .version(version)
  .exitOverride();

addShowCommand(program);
addFlattenCommand(program);
addUnflattenCommand(program);
addStatsCommand(program);

withExamples(program, [
  'show dump.json --depth 2',
  'find deploy.yaml \'key == "image"\'',
  'flatten values.yaml',
  'merge values.yaml production.yaml --preset helm',
  'stats dump.json',
]).addHelpText('after', '\nExit status: 0 for success, 1 for no match or a failed gate, 2 for an error.');

program.parseAsync().catch(report).finally(clearProgress);
