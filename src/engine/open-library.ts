import { PUBLIC_GRAPH_URL, type GraphAccess } from '../protocol/library';
import { findFolder, nameOfLibrary } from '../sources/folder/sharepoint/find-folder';
import { Graph } from '../sources/folder/sharepoint/graph';
import { httpGet } from '../sources/folder/sharepoint/http';
import { Library } from '../sources/folder/sharepoint/library';
import { failure } from '../tree/errors';
import type { Task } from '../tree/task';
import type { Input } from './open';

/** Finds the SharePoint or OneDrive folder at a URL for the command line, whose token is in the environment. */
export async function libraryAt(url: string, task: Task): Promise<Input> {
  const name = nameOfLibrary(url);
  const { TREEWISE_GRAPH_TOKEN: token, TREEWISE_GRAPH_URL: graphUrl } = process.env;
  if (!token) throw failure('sign-in', 'set TREEWISE_GRAPH_TOKEN to an access token for Microsoft Graph', name);
  const access: GraphAccess = { graphToken: () => Promise.resolve(token), httpGet };
  const graph = new Graph(graphUrl || PUBLIC_GRAPH_URL, access);
  return { name, files: new Library(name, graph, (await findFolder(graph, url, task)).folder) };
}
