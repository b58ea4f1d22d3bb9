// Makes Treewise git's merge driver. That takes a command in git's configuration, and attributes that name the command
// for our files (git-attributes.ts). The set-up never changes which attributes file git reads, and never copies one.

import { createHash } from 'node:crypto';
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

/** The attributes file that git reads for this repository, or for those that name none of their own. */
function attributesFile(isGlobal: boolean): string {
  // Asking for one scope would read only one of the two files that hold a user's settings.
  const settings = askGit('config', '--show-scope', '--path', '--get-all', 'core.attributesFile')?.split('\n') ?? [];
  const named = settings.findLast((setting) => !isGlobal || /^(?:global|system)\t/.test(setting));
  if (named) return path.resolve(askGit('rev-parse', '--show-toplevel') ?? '', named.replace(/^\w+\t/, ''));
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
  const real = attributesFile(false);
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
  if (global) return { scope: '--global', user: EVERY_REPOSITORY, attributes: attributesFile(true), repairs };
  if (!folder) throw failure('usage', 'this is not a git repository; run it in one, or add --global');
  const user = createHash('sha256').update(folder).digest('hex').slice(0, 8);
  const macroFile = path.join(folder, 'info', 'attributes');
  return { scope: '--local', user, attributes: attributesFile(false), macroFile, repairs };
}

/** The formats that git really hands to the driver. A global set-up is tried in a new repository. */
function formatsInUse({ scope }: Places): string[] {
  const empty = scope === '--global' ? fs.mkdtempSync(path.join(os.tmpdir(), 'treewise-')) : undefined;
  try {
    if (empty) askGit('init', empty);
    const isInUse = (extension: string): boolean | undefined =>
      askGit('-C', empty ?? '.', 'check-attr', 'merge', `any.${extension}`)?.endsWith(': treewise');
    const titles = MERGED_FORMATS.filter(({ extensions, variantOf }) => !variantOf && isInUse(extensions[0]));
    return titles.map(({ title }) => title);
  } finally {
    if (empty) fs.rmSync(empty, { recursive: true, force: true });
  }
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
  await setPatterns(attributes, user, true);
  // A driver with a name and no command is fatal to git, so the command comes first.
  configureGit(scope, `${SECTION}.driver`, driverLine(options.launcher));
  configureGit(scope, `${SECTION}.name`, 'Treewise merges by key');
  if (macroFile) await setBlock(macroFile, [MACRO]);
  const formats = formatsInUse(places);
  if (formats.length === 0) {
    await undo(places);
    throw failure(
      'usage',
      'git would give no file to Treewise, as other attributes set merge; see git check-attr merge FILE',
    );
  }
  const where = options.global ? 'all your repositories' : 'this repository';
  return [...repairs, `Git now merges ${listed(formats)} by key in ${where}, by the patterns in ${attributes}.`];
}

export async function removeDriver(options: SetupOptions): Promise<string[]> {
  const places = placesOf(options);
  const wasSetUp = (await undo(places)) || places.repairs.length > 0;
  const where = options.global ? 'for all your repositories' : 'of this repository';
  return [...places.repairs, `Treewise ${wasSetUp ? 'is no longer' : 'was not'} a merge driver ${where}.`];
}
