// Makes Treewise git's merge driver. That takes a command in git's configuration, and attributes that name the command
// for our files (git-attributes.ts). The set-up never changes which attributes file git reads, and never copies one.

import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { failure } from '../../tree/errors';
import { listed } from '../../tree/wording';
import { askGit, configureGit } from './git';
import { EVERY_REPOSITORY, linesBesideBlock, MACRO, MERGED_FORMATS, setBlock, setPatterns } from './git-attributes';

/** Node has statuses of its own below 64, and the shell above 125. */
const CONFLICT_STATUS = 75;
const SECTION = 'merge.treewise';

export interface SetupOptions {
  global?: boolean;
  /** The program and the arguments that start this command line. */
  launcher: string[];
}

/** Git fills in each `%` first, and then gives the line to a POSIX shell, on Windows too. */
export function driverLine(launcher: string[]): string {
  const quoted = launcher.map((word) => `'${word.replaceAll("'", "'\\''").replaceAll('%', '%%')}'`).join(' ');
  return [
    // A git that knows no names for the sides leaves their placeholders as they are.
    'set -- %X %S %Y',
    'test "$1" = %%X && set -- ours base theirs',
    `${quoted} merge3 --driver=${CONFLICT_STATUS} --name=%P --marker-size=%L -L "$1" -L "$2" -L "$3" -o %A %O %A %B`,
    `case $? in 0) exit 0;; ${CONFLICT_STATUS}) exit 1;; esac`,
    // A driver that just fails would leave our text without markers, and so lose their side.
    'echo "Treewise did not finish, so git merges" %P "by lines" >&2',
    'git merge-file --marker-size=%L -L "$1" -L "$2" -L "$3" %A %O %B || exit 1',
  ].join('; ');
}

/** The folder that all the work trees of the current repository share. */
function gitFolder(): string | undefined {
  const folder = askGit('rev-parse', '--git-common-dir');
  return folder && fs.realpathSync(folder);
}

/** A global set-up is worked out and checked in a new repository, which has no settings of its own. */
function inRepository<Result>(isGlobal: boolean, ask: (folder: string) => Result): Result {
  if (!isGlobal) return ask('.');
  const empty = fs.mkdtempSync(path.join(os.tmpdir(), 'treewise-'));
  try {
    askGit('init', empty);
    return ask(empty);
  } finally {
    fs.rmSync(empty, { recursive: true, force: true });
  }
}

/** The attributes file that git reads for a repository. Naming a scope would miss one of the user's settings files. */
function attributesFile(folder: string): string {
  const named = askGit('-C', folder, 'config', '--path', 'core.attributesFile');
  if (named !== undefined) return path.resolve(askGit('rev-parse', '--show-toplevel') ?? '', named);
  return path.join(
    process.env.XDG_CONFIG_HOME || path.join(process.env.HOME ?? os.homedir(), '.config'),
    'git',
    'attributes',
  );
}

/** Version 0.2 made git read a copy of the user's attributes in place of the real file. This undoes that. */
function repairCopiedAttributes(folder: string): string[] {
  const copy = path.join(folder, 'info', 'treewise-attributes');
  if (!askGit('config', '--local', 'core.attributesFile')?.endsWith(path.basename(copy))) return [];
  const former = askGit('config', '--local', `${SECTION}.formerAttributesFile`);
  configureGit('--local', ...(former ? ['core.attributesFile', former] : ['--unset', 'core.attributesFile']));
  askGit('config', '--local', '--remove-section', SECTION);
  const real = attributesFile('.');
  const known = new Set(linesBesideBlock(real));
  const said = `Git reads ${real} again in this repository, and no longer a copy of it.`;
  if (linesBesideBlock(copy).some((line) => !known.has(line)))
    return [said, `The copy has lines that the real file lacks, so it was kept: ${copy}`];
  fs.rmSync(copy, { force: true });
  return [said];
}

/** Where a set-up is kept. */
interface Places {
  scope: '--global' | '--local';
  /** What the block of patterns calls this set-up. */
  user: string;
  attributes: string;
  /** The repository's `info/attributes`. */
  macroFile?: string;
  /** What was done to an older set-up on the way. */
  repairs: string[];
}

function placesOf({ global }: SetupOptions): Places {
  const folder = gitFolder();
  const repairs = folder ? repairCopiedAttributes(folder) : [];
  if (global)
    return { scope: '--global', user: EVERY_REPOSITORY, attributes: inRepository(true, attributesFile), repairs };
  if (!folder) throw failure('usage', 'this is not a git repository; run it in one, or add --global');
  // The name is kept in the repository's settings, so that it outlasts a move of the repository.
  const user = askGit('config', '--local', `${SECTION}.user`) ?? randomBytes(4).toString('hex');
  const macroFile = path.join(folder, 'info', 'attributes');
  return { scope: '--local', user, attributes: attributesFile('.'), macroFile, repairs };
}

/** The formats whose files git really hands to the driver in a repository. */
function formatsInUse(folder: string): string[] {
  const isInUse = (extension: string): boolean | undefined =>
    askGit('-C', folder, 'check-attr', 'merge', `any.${extension}`)?.endsWith(': treewise');
  const formats = MERGED_FORMATS.filter(({ extensions, variantOf }) => !variantOf && isInUse(extensions[0]));
  return formats.map(({ title }) => title);
}

/** Gives whether there was a set-up. */
async function undo({ scope, user, attributes, macroFile }: Places): Promise<boolean> {
  if (macroFile) await setBlock(macroFile, []);
  await setPatterns(attributes, user, false);
  return askGit('config', scope, '--remove-section', SECTION) !== undefined;
}

/** Gives what the user should know. */
export async function setUpDriver(options: SetupOptions): Promise<string[]> {
  const places = placesOf(options);
  const { scope, user, attributes, macroFile, repairs } = places;
  if (!options.global && askGit('ls-files', '--error-unmatch', '--', attributes) !== undefined)
    throw failure('usage', 'core.attributesFile names this tracked file, which git-setup will not change', attributes);
  if (fs.statSync(attributes, { throwIfNoEntry: false })?.isFile() === false)
    throw failure('usage', 'core.attributesFile must name a file, for the patterns to go in', attributes);
  await setPatterns(attributes, user, true);
  // A driver with a name and no command is fatal to git, so the command comes first.
  configureGit(scope, `${SECTION}.driver`, driverLine(options.launcher));
  configureGit(scope, `${SECTION}.name`, 'Treewise merges by key');
  configureGit(scope, `${SECTION}.user`, user);
  if (macroFile) await setBlock(macroFile, [MACRO]);
  const formats = inRepository(scope === '--global', formatsInUse);
  if (formats.length === 0) {
    await undo(places);
    throw failure(
      'usage',
      'git would give no file to Treewise, as other attributes set merge; see git check-attr merge FILE',
    );
  }
  const where = options.global ? 'every repository that reads' : 'this repository, by the patterns in';
  const isLeftOut = options.global && gitFolder() !== undefined && formatsInUse('.').length === 0;
  const exception = isLeftOut ? ['This repository has other attributes; run git-setup here without --global.'] : [];
  return [...repairs, `Git now merges ${listed(formats)} by key in ${where} ${attributes}.`, ...exception];
}

export async function removeDriver(options: SetupOptions): Promise<string[]> {
  const places = placesOf(options);
  const wasSetUp = (await undo(places)) || places.repairs.length > 0;
  const where = options.global ? 'for all your repositories' : 'of this repository';
  const isGlobalLeft = !options.global && formatsInUse('.').length > 0;
  const outcome = isGlobalLeft
    ? 'Treewise is still set up for all your repositories; add --global to undo that.'
    : `Treewise ${wasSetUp ? 'is no longer' : 'was not'} a merge driver ${where}.`;
  return [...places.repairs, outcome];
}
