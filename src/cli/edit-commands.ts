import { InvalidArgumentError, Option, type Command } from 'commander';
import type { EditFlags } from './edit-run';
import { readableTitles } from '../formats/registry';
import {
  asOption,
  embeddedOption,
  noIgnoreOption,
  outputOption,
  withEncodingOption,
  withExamples,
  withFileChoiceOptions,
} from './options';

const QUERY = 'a path such as .image.tag, JSONPath, or a predicate such as \'key == "tag"\'';

/** An empty argument is most often a shell variable that was never set. */
function notEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

function editCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file>', `a ${readableTitles('or')} file, - for standard input, or a folder with -i or --dry-run`);
}

function withEditOptions(command: Command, examples: string[]): Command {
  command
    .option('-i, --in-place', 'write the result over the file')
    .addOption(outputOption())
    .option('--dry-run', 'print a unified diff, and write nothing')
    .option('--each-document', 'let $, or the root of a patch, be each document of a file in turn')
    .option('--follow-aliases', 'take an edit that goes through an alias to its anchor')
    .addOption(
      new Option('--detach-aliases', 'let the aliases of a changed anchor keep the old value').conflicts(
        'followAliases',
      ),
    )
    .optionsGroup('Input:')
    .addOption(asOption())
    .addOption(noIgnoreOption());
  // A patch has only plain paths, which always go into strings.
  if (command.name() !== 'patch') command.addOption(embeddedOption());
  return withExamples(withFileChoiceOptions(withEncodingOption(command)), examples);
}

export function addEditCommands(program: Command): void {
  const set = editCommand(program, 'set', 'give every match a new value')
    .argument('<query>', QUERY)
    .argument('<value>', 'a string where it replaces one, and elsewhere read as the file would read it')
    .argument('[more...]', 'more queries, each with its value')
    .option('--create', 'make the names and indexes that end the path, wherever they lack')
    .option('--string', 'take each value as a string, whatever it replaces')
    .addOption(new Option('--json', 'take each value as JSON, whatever it replaces').conflicts('string'))
    .addOption(new Option('--base64', "encode each value, as a Secret's data needs").conflicts(['string', 'json']));
  withEditOptions(set, [
    "set values.yaml '$.image.tag' 1.10 -i",
    "set package.json '$.private' true '$.scripts.test' mocha --create",
    `set deploy.yaml '$[?@.kind == "Deployment"].metadata.labels.team' web --create -i`,
    'set charts \'key == "pullPolicy"\' Always --dry-run',
  ]).action(async (file: string, query: string, value: string, more: string[], flags: EditFlags) =>
    (await import('./edit-run')).runSet(file, [query, value, ...more], flags),
  );

  const replace = editCommand(program, 'replace', 'replace a text within every matched string')
    .argument('<query>', QUERY)
    .argument('<old>', 'the exact text to replace, wherever it stands in a string', notEmpty)
    .argument('<new>', 'what takes its place');
  withEditOptions(replace, ["replace deploy.yaml '$..image' :v1.4 :v1.5 -i"]).action(
    async (file: string, query: string, old: string, text: string, flags: EditFlags) =>
      (await import('./edit-run')).runEdits(file, [[query, { verb: 'replace', old, text }]], flags),
  );

  const remove = editCommand(program, 'delete', 'remove every match')
    .argument('<query>', QUERY)
    .option('--force', 'even if that is every document, record or member of a file');
  withEditOptions(remove, ["delete deploy.yaml '$..annotations' -i", "delete orders.json '@.total == 0'"]).action(
    async (file: string, query: string, flags: EditFlags) =>
      (await import('./edit-run')).runEdits(file, [[query, { verb: 'delete', force: flags.force }]], flags),
  );

  const rename = editCommand(program, 'rename', 'give every matched key a new name').argument('<query>', QUERY);
  withEditOptions(rename.argument('<name>', 'the new name', notEmpty), [
    "rename values.yaml '$.image.repo' repository -i",
  ]).action(async (file: string, query: string, name: string, flags: EditFlags) =>
    (await import('./edit-run')).runEdits(file, [[query, { verb: 'rename', name }]], flags),
  );

  const patch = editCommand(program, 'patch', 'apply a JSON Patch, wholly or not at all');
  withEditOptions(patch.argument('<patch>', 'operations of RFC 6902, in JSON or YAML'), [
    'patch deploy.yaml fix.json -i',
  ]).action(async (file: string, patchFile: string, flags: EditFlags) =>
    (await import('./edit-run')).runPatch(file, patchFile, flags),
  );
}
