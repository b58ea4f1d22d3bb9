import * as vscode from 'vscode';
import { formatByName, isDocumentFormat } from '../../formats/registry';
import { failure, TreewiseError, type Problem } from '../../tree/errors';
import { inert } from '../common/inert';
import { openDocumentOf } from '../common/uris';
import { pickEncoding, reopenIn } from './encodings';
import type { Source } from './source';
import type { Sources } from './sources';

const QUESTIONS = {
  table: 'Which table holds the hierarchy?',
  id: "Which column holds each row's id?",
  parent: "Which column holds the id of each row's parent?",
};

type Question = NonNullable<Problem['ask']>;

async function ask(source: Source, { option, choices, notes }: Question): Promise<string | undefined> {
  const items = choices.map((choice, nth) => ({
    label: inert(choice),
    description: inert(notes?.[nth] ?? ''),
    choice,
  }));
  const [title, placeHolder] = source.options.flat
    ? [source.name, 'Which table?']
    : [`View ${source.name} as Hierarchy`, QUESTIONS[option]];
  return (await vscode.window.showQuickPick(items, { title: inert(title), placeHolder }))?.choice;
}

/** Whether the source is CSV or a database, and not a document. The file is read only if its name does not tell. */
export async function isTableSource(source: Source, sources: Sources): Promise<boolean> {
  const { as, rows } = { ...sources.chosenFor(source), ...source.options };
  const format = as ?? formatByName(source.name);
  if (rows || isDocumentFormat(format)) return false;
  return format !== undefined || (await source.state()).format === 'table';
}

/** Asks for a file's encoding, and remembers the answer. Returns false if the user cancels. */
export async function chooseEncoding({ uri }: Source, sources: Sources): Promise<boolean> {
  const encoding = await pickEncoding(uri);
  if (encoding === undefined) return false;
  await reopenIn(encoding, openDocumentOf(uri));
  await sources.choose(sources.get(uri), { encoding });
  return true;
}

const DELIMITERS = [
  { label: 'Automatic', delimiter: undefined },
  ...Object.entries({ Comma: ',', Semicolon: ';', Tab: '\t', 'Vertical Bar': '|' }).map(([label, delimiter]) => ({
    label,
    delimiter,
  })),
];

export async function chooseDelimiter(source: Source, sources: Sources): Promise<boolean> {
  const picked = await vscode.window.showQuickPick(DELIMITERS, { title: inert(`Delimiter of ${source.name}`) });
  if (picked) await sources.choose(source, { delimiter: picked.delimiter });
  return picked !== undefined;
}

/**
 * Asks for the encoding of a file that is not UTF-8, and for what could not be detected in a table, and remembers the
 * answers. False if the person gave up.
 */
export async function settleTable(source: Source, sources: Sources): Promise<boolean> {
  for (;;) {
    const { problems, format } = await source.state();
    const { code, ask: question } = problems.at(0) ?? {};
    if (code === 'encoding' && format === undefined) {
      if (await chooseEncoding(source, sources)) continue;
      return false;
    }
    if (!question?.choices.length) return true;
    const answer = await ask(source, question);
    if (answer === undefined) return false;
    await sources.choose(source, { [question.option]: answer });
  }
}

/** Nothing has this name, so a request for this name fails with an error that lists all the choices. */
const NO_SUCH_NAME = '\0';

/** Returns the problem that lists the columns or tables. If the source cannot be read, returns that problem instead. */
export async function lookForChoices(option: 'id' | 'table', source: Source, sources: Sources): Promise<Problem> {
  const asking = sources.get(source.uri, { ...source.options, [option]: NO_SUCH_NAME });
  // A server does not announce its changes, so its tables are listed again.
  if (source.isOnServer) asking.refresh();
  const [problem] = (await asking.state()).problems;
  return problem ?? failure('usage', 'this is no table', source.name).problem;
}

async function questionFor(option: 'id' | 'table', source: Source, sources: Sources): Promise<Question> {
  const problem = await lookForChoices(option, source, sources);
  if (problem.ask) return problem.ask;
  throw new TreewiseError(problem);
}

/** Lets the user switch to another table of a database. The columns chosen for the previous table are forgotten. */
export async function chooseTable(source: Source, sources: Sources, question?: Question): Promise<Source | undefined> {
  const table = await ask(source, question ?? (await questionFor('table', source, sources)));
  if (table === undefined) return undefined;
  // A table that a caller named would override the choice, so the source without such options is used.
  const plain = sources.get(source.uri);
  await sources.choose(plain, { table, id: undefined, parent: undefined, label: undefined });
  await settleTable(plain, sources);
  return plain;
}

/** Lets the person overrule the columns that were detected. */
export async function chooseColumns(source: Source, sources: Sources): Promise<void> {
  const { choices: columns } = await questionFor('id', source, sources);
  const id = await ask(source, { option: 'id', choices: columns });
  const others = columns.filter((column) => column !== id);
  const parent = id === undefined ? undefined : await ask(source, { option: 'parent', choices: others });
  if (parent !== undefined) await sources.choose(source, { id, parent });
}

/** Lets the person choose the column whose values name the rows of the tree. */
export async function chooseLabel(source: Source, sources: Sources): Promise<void> {
  const { choices: columns } = await questionFor('id', source, sources);
  const items = [
    ...columns.map((column) => ({ label: inert(column), column })),
    { label: 'Automatic', description: 'a column such as name or title', column: undefined },
  ];
  const picked = await vscode.window.showQuickPick(items, { placeHolder: "Which column holds each row's label?" });
  if (picked) await sources.choose(source, { label: picked.column });
}
