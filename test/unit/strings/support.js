import { treewise } from '../command-line';
import { folderWith } from '../support';

export const base64 = (text) => Buffer.from(text).toString('base64');

export const secretWith = (data) =>
  `apiVersion: v1\nkind: Secret\ndata:\n${Object.entries(data)
    .map(([key, text]) => `  ${key}: ${base64(text)}\n`)
    .join('')}`;

/** Runs a command on a file with this name and text. */
export const on = (name, text, verb, ...args) => treewise([verb, name, ...args], { cwd: folderWith({ [name]: text }) });

/** Like `on`, but gives only what the command printed, and fails on any message. */
export async function printed(...command) {
  const { stdout, stderr } = await on(...command);
  if (stderr) throw new Error(stderr);
  return stdout;
}
