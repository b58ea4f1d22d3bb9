import type { Command } from 'commander';
import { asksForTable } from '../engine/open-table';
import { isFolder } from '../engine/open';
import { formatByName, isDocumentFormat } from '../formats/registry';
import { SHAPE_FORMATS, type ShapeFormat } from '../protocol/choices';
import { choice, withExamples } from './options';
import { onSource, withSourceOptions, type SourceFlags } from './source-options';
import { printing } from './terminal';

interface ShapeFlags extends SourceFlags {
  format: ShapeFormat;
  map?: string[];
  showSecrets?: boolean;
}

/** Whether to read a table as plain records. A shape describes its columns, even if one of them names a parent. */
function isPlainTable(argument: string, flags: ShapeFlags): boolean {
  const format = flags.as ?? formatByName(argument);
  const isTableFile = format !== undefined && !isDocumentFormat(format) && !isFolder(argument);
  return isTableFile && !asksForTable({ ...flags, table: undefined });
}

export function addShapeCommand(program: Command): void {
  const command = program
    .command('shape')
    .description('list every distinct path, with its types and how often it is present')
    .argument('<source>', 'a file, a folder with --inside, or - for standard input')
    .addOption(choice('--format <format>', 'what to print', SHAPE_FORMATS, 'outline'))
    .option('--show-secrets', "do not mask a Secret's values, or settings with names such as API_KEY")
    .option(
      '--map <path>',
      'the keys of this object are data, so list them as [*]; may be repeated',
      (path: string, earlier: string[] = []) => [...earlier, path],
    );
  withExamples(withSourceOptions(command), [
    'shape dump.json',
    'shape events.jsonl --format typescript',
    "shape package-lock.json --map '$.packages[*].dependencies' --format schema",
    'shape charts --inside',
  ]).action(async (argument: string, flags: ShapeFlags) => {
    const [{ shapeOf }, { printShape }] = await Promise.all([
      import('../operations/shape/shape'),
      import('../operations/shape/print'),
    ]);
    const reading = { ...flags, flat: flags.flat ?? isPlainTable(argument, flags) };
    // The shape is printed only after the whole source has been read without a fault.
    const { shape, task } = await onSource(argument, reading, async (top, { format }, task) => ({
      shape: await shapeOf(top, { ...flags, source: format }, task),
      task,
    }));
    await printing((out) => printShape(shape, flags.format, out, task));
  });
}
