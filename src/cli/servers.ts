import { constants } from 'node:os';
import { openSource, type OpenOptions } from '../engine/open';
import { libraryAt } from '../engine/open-library';
import { databaseKindOf, nameOfServer, parseDatabaseUrl } from '../protocol/database-url';
import { isLibraryUrl } from '../protocol/library';
import { failure, problemOf, TreewiseError } from '../tree/errors';
import type { Hierarchy } from '../tree/hierarchy';
import { Task } from '../tree/task';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A query would run on after this process has ended, so a signal first cancels the work, which tells the server. */
async function openDatabase(url: string, task: Task, options: OpenOptions): Promise<Hierarchy> {
  const { login, ignored } = parseDatabaseUrl(url);
  const name = nameOfServer(login);
  if (ignored.length > 0) task.warn(`${name}: these parameters are ignored: ${ignored.join(', ')}`);
  login.password ||= process.env.TREEWISE_PASSWORD;
  const controller = new AbortController();
  const cancel = (signal: NodeJS.Signals): void => controller.abort(signal);
  for (const signal of SIGNALS) process.once(signal, cancel);
  try {
    return await openSource({ name, login }, new Task({ ...task.hooks, signal: controller.signal }), options);
  } catch (error) {
    if (controller.signal.aborted) process.exit(128 + constants.signals[controller.signal.reason as NodeJS.Signals]);
    const problem = problemOf(error);
    if (problem.code !== 'sign-in') throw error;
    throw new TreewiseError({ ...problem, cause: `${problem.cause}; it comes from the URL or TREEWISE_PASSWORD` });
  } finally {
    for (const signal of SIGNALS) process.off(signal, cancel);
  }
}

/** Opens the server that a URL names, with its secret from the URL or the environment. */
export async function openUrl(url: string, task: Task, options: OpenOptions): Promise<Hierarchy> {
  if (databaseKindOf(url)) return openDatabase(url, task, options);
  if (isLibraryUrl(url)) return openSource(await libraryAt(url, task), task, options);
  const kinds = 'postgres://, mysql://, mssql://, SharePoint or OneDrive';
  throw failure('usage', `a URL must be one of ${kinds}; download anything else first`);
}
