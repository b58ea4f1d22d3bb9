import { Option, type Command } from 'commander';
import { MATCH_FORMATS, SYNTAXES, type MatchFormat, type Syntax } from '../protocol/choices';
import type { FindOptions } from '../protocol/texts';
import { choice, wholeNumber, withExamples } from './options';
import { onSource, withSourceOptions, type SourceFlags } from './source-options';
import { printing } from './terminal';

interface FindFlags extends SourceFlags, Omit<FindOptions, 'format'> {
  format?: MatchFormat;
  eachDocument?: boolean;
  syntax?: Syntax;
}

export function addFindCommand(program: Command): void {
  const command = program
    .command('find')
    .description('search by text, predicate, JSONPath or XPath')
    .argument('<source>', "a file, a folder, a server's URL, or - for standard input")
    .argument(
      '<query>',
      'text, a predicate such as \'key == "image"\', JSONPath, or XPath for XML; put -- before one that starts with -',
    )
    .addOption(choice('--syntax <syntax>', 'read the query as this, however it starts', SYNTAXES))
    .option('--each-document', 'in JSONPath, $ is each document of a file in turn')
    .addOption(choice('--format <format>', 'what to print; lines, or table with --columns', MATCH_FORMATS))
    .addOption(
      new Option('--columns <list>', "a row for each match, such as 'key,owner.city as city,line()'").conflicts([
        'count',
        'summary',
        'records',
      ]),
    )
    .option('--sort <column>', 'order the matches by this, least first')
    .addOption(new Option('--sort-down <column>', 'likewise, greatest first').conflicts('sort'))
    .option('--records', 'with csv or tsv: a row for each match, a column for each leaf path')
    .option('--limit <matches>', 'stop after this many matches, or print this many groups', wholeNumber)
    .addOption(new Option('--count', 'print only the number of matches').conflicts(['summary', 'records']))
    .addOption(new Option('--summary', 'print only count, sum, mean, least and greatest, as JSON').conflicts('records'))
    .addOption(
      new Option('--group-by <member>', 'count the matches by this, such as @.owner.city or key').conflicts([
        'count',
        'columns',
        'records',
        'sort',
        'sortDown',
      ]),
    )
    .option('--of <member>', 'the member that --summary reduces; with --group-by, a summary in each group');
  withExamples(withSourceOptions(command), [
    'find deploy.yaml redis',
    'find deploy.yaml \'key == "image" && value =~ /:latest$/\'',
    "find orders.json '$..price' --summary",
    "find orders.json '@.total > 100' --format csv --records",
    "find orders.json '$.orders[*]' --columns 'id,customer.name,total' --sort-down total --limit 10",
    "find orders.json '$.orders[*]' --group-by @.status --of @.total",
    "find manifests '$..image' --inside --format raw",
    "find . 'size > 10MB'",
    "find charts 'image: redis' --inside",
  ]).action(async (argument: string, text: string, flags: FindFlags) => {
    const [{ compileQuery }, { find }] = await Promise.all([
      import('../operations/find/query'),
      import('../operations/find/find'),
    ]);
    const options = { ...flags, format: flags.format ?? (flags.columns === undefined ? 'lines' : 'table') };
    const base64Key = flags.base64 ? (await import('../operations/edit/query-forms')).lastNameOf(text) : undefined;
    const { matches } = await printing((out) =>
      onSource(
        argument,
        { ...flags, base64Key },
        (top, { format }, task) => {
          const query = compileQuery(text, { ...flags, source: format });
          return find(top, { ...query, decodesSecrets: 'named' }, options, out, task);
        },
        ({ isWhole }) => !isWhole,
      ),
    );
    if (matches === 0) process.exitCode ??= 1;
  });
}
