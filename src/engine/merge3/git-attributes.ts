// The block of attributes that tells git which files Treewise merges. It stands in the user's own attributes file, the
// only file that a project's `merge=` outranks:
//
//   # Begin Treewise (treewise git-setup --remove takes this out)
//   # Used by: 3fa9c1d2
//   *.json treewise
//   *-lock.* -treewise
//   # End Treewise
//
// The attribute `treewise` does nothing until a macro turns it into `merge=treewise`. A repository that is set up has
// that macro in its `info/attributes`, and a global set-up has it in the block. So other repositories are not affected.

import fs from 'node:fs';
import path from 'node:path';
import { FORMATS } from '../../formats/registry';
import { writeAtomically } from '../atomic-file';

export const MACRO = '[attr]treewise merge=treewise';
/** Among the users of the block, this stands for a global set-up. A repository has a random name. */
export const EVERY_REPOSITORY = 'all';
/** A tracked .env file is often encrypted or signed by another tool, so git keeps its own merge for it. */
export const MERGED_FORMATS = FORMATS.filter(({ name }) => name !== 'env');

const [BEGIN, END] = ['# Begin Treewise (treewise git-setup --remove takes this out)', '# End Treewise'];
const BLOCK = /^# Begin Treewise[^]*?^# End Treewise\r?\n?/m;
/** These files are XML, though many other files that end in `.config` are not. */
const XML_CONFIGS = ['[Ww]eb.config', '[Ww]eb.*.config', '[Aa]pp.config', 'packages.config', '[Nn]u[Gg]et.[Cc]onfig'];
/** Their own tools should rebuild these files, and the last kind is not text. */
const GENERATED = ['*-lock.*', '*.lock.*', '*.lock', 'npm-shrinkwrap.json', '*.tfstate', '*.svgz'];

/** A character stands for a byte, so the user's lines are written back as they were. */
function textOf(file: string): string {
  return fs.existsSync(file) ? fs.readFileSync(file, 'latin1') : '';
}

export function linesBesideBlock(file: string): string[] {
  return textOf(file).replace(BLOCK, '').split(/\r?\n/).filter(Boolean);
}

/** Puts these lines in the block of a file, or takes the block out if there are none. */
export async function setBlock(file: string, lines: string[]): Promise<void> {
  const old = textOf(file);
  // A later line wins, so the block goes first, after a byte order mark.
  const block = lines.length > 0 ? [BEGIN, ...lines, END, ''].join('\n') : '';
  const text = old.replace(BLOCK, '').replace(/^(?:\xef\xbb\xbf)?/, (mark) => mark + block);
  if (text === old) return;
  if (text === '' && !fs.lstatSync(file).isSymbolicLink()) return fs.rmSync(file);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await writeAtomically(file, (write) => write(Buffer.from(text, 'latin1')));
}

/** Records whether a set-up uses the patterns in the user's attributes file. They stay for as long as any does. */
export async function setPatterns(file: string, user: string, isUsing: boolean): Promise<void> {
  const block = BLOCK.exec(textOf(file))?.[0];
  // A block that names no user is from a global set-up of version 0.2.
  const known = block ? (/^# Used by: (.*)/m.exec(block)?.[1].split(' ') ?? [EVERY_REPOSITORY]) : [];
  const users = [...new Set([...known, user])].filter((it) => isUsing || it !== user);
  const lines = [
    `# Used by: ${users.join(' ')}`,
    ...(users.includes(EVERY_REPOSITORY) ? [MACRO] : []),
    ...MERGED_FORMATS.flatMap(({ extensions }) => extensions.map((extension) => `*.${extension} treewise`)),
    ...XML_CONFIGS.map((name) => `${name} treewise`),
    ...GENERATED.map((name) => `${name} -treewise`),
  ];
  await setBlock(file, users.length > 0 ? lines : []);
}
