import fs from 'node:fs';
import path from 'node:path';
import { folderWith, ROOT } from '../support';

/** A command whose words are all plain or in single quotes, so that a shell would only split the words. */
const PLAIN_COMMAND = /^treewise( +('[^']*'|[\w.,:@=/+-]+))*$/;

export const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
export const pages = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];

const commandsOf = (block) => block.match(/(?<=^\$ ).*/gm);

/** The `console` blocks of the manual. */
export const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```console\n([^]*?)^```/gm)].map(([, block]) => ({
    title: `${page}: ${block.split('\n')[0]}`,
    block,
    needsShell: !commandsOf(block).every((command) => PLAIN_COMMAND.test(command)),
  })),
);

/** The arguments of a command that needs no shell. */
export function argumentsOf(command) {
  return [...command.matchAll(/'([^']*)'|\S+/g)].slice(1).map(([word, quoted]) => quoted ?? word);
}

/**
 * Runs a block's commands in a fresh copy of the samples, and writes down what a terminal would show, and any exit
 * code but 0. `run(command, cwd)` gives a command's `output` and `status`.
 */
export async function transcriptOf(block, run) {
  const cwd = folderWith();
  fs.cpSync(path.join(ROOT, 'media/samples'), cwd, { recursive: true });
  let transcript = '';
  for (const command of commandsOf(block)) {
    const { output, status } = await run(command, cwd);
    transcript += `$ ${command}\n${output}${status === 0 ? '' : `[exit ${status}]\n`}`;
  }
  return transcript;
}
