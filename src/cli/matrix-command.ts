import type { Command } from 'commander';
import { areTables, readableTitles } from '../formats/registry';
import { MATRIX_FORMATS, MATRIX_SUBSETS, type MatrixFormat, type MatrixSubset } from '../protocol/matrix';
import { TreewiseError } from '../tree/errors';
import { textInputsOf, type InputFlags } from './inputs';
import { asOption, choice, noIgnoreOption, withEncodingOption, withExamples, withFileChoiceOptions } from './options';
import { fail, printing, terminalTask } from './terminal';

interface MatrixFlags extends InputFlags {
  format?: MatrixFormat;
  only?: MatrixSubset;
  summary?: boolean;
  showSecrets?: boolean;
  key?: string;
  skipBad?: boolean;
}

async function compare(names: string[], flags: MatrixFlags): Promise<void> {
  const { filesNamed, matrixOf, openColumn } = await import('../engine/matrix/files');
  const { writeMatrix, writeSummary } = await import('../operations/matrix/write-matrix');
  const { only, summary, showSecrets: showsSecrets } = flags;
  const task = terminalTask();
  const opened = [];
  const inputs = textInputsOf(await filesNamed(names, flags, task), flags);
  const table = inputs.find((input) => areTables([input]));
  for (const input of inputs) opened.push(await openColumn(input.name, input, task, table));
  const matrix = await matrixOf(opened, flags.key, task);
  const rows = only ? matrix.subset(only) : matrix.rows;
  if (only && rows.length > 0) process.exitCode = 1;
  for (const { problem } of opened) if (problem) fail(new TreewiseError(problem));
  const format = flags.format ?? (summary ? 'jsonl' : 'table');
  const excerpt = { format, rows, columns: [-1, ...opened.keys()], showsSecrets };
  await printing((out) => (summary ? writeSummary(matrix, format, out) : writeMatrix(matrix, excerpt, out, task)));
}

export function addMatrixCommand(program: Command): void {
  const command = program
    .command('matrix')
    .description('compare many files at once: a row for each path, a column for each file')
    .argument('<files...>', `${readableTitles('or')} files, tables or folders; all are compared with the first`)
    .addOption(
      choice(
        '--only <rows>',
        'rows that differ or lack, that the first file has and another lacks, or the reverse',
        MATRIX_SUBSETS,
      ),
    )
    .addOption(choice('--format <format>', 'what to print; table by default, and jsonl for --summary', MATRIX_FORMATS))
    .option('--summary', 'count the paths of each file, and those that are missing, extra and differing')
    .option('--show-secrets', "do not mask a Secret's values, or settings with names such as API_KEY")
    .option('--key <names>', 'what matches array items: id,name tries each, port+protocol joins two')
    .optionsGroup('Inputs:')
    .addOption(asOption('the format of the inputs whose names show none, or else of all'))
    .option('--skip-bad', 'make a bad line of JSON Lines a warning')
    .addOption(noIgnoreOption('in a folder, include what git ignores, as it often does .env files'));
  withExamples(withFileChoiceOptions(withEncodingOption(command)), [
    'matrix dev.yaml stage.yaml prod.yaml --only differing',
    'matrix locales --only missing',
    'matrix locales --summary',
    "matrix res --include 'strings.xml' --format csv",
  ])
    .addHelpText('after', '\nExit status: 0, or 1 if --only leaves any row, or 2 for an error or a broken file.')
    .action(compare);
}
