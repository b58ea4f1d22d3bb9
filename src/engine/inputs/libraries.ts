import type { Caller } from '../../protocol/calls';
import type { GraphAccess, LibraryCalls, LibraryInput } from '../../protocol/library';
import type { HostCalls } from '../../protocol/sources';
import type { FileSystem } from '../../sources/folder/file-system';
import { Folder } from '../../sources/folder/folder';
import type { Graph } from '../../sources/folder/sharepoint/graph';
import { readRange } from '../../text/bytes';
import { failure } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';

async function graphAt(graphUrl: string, host: Caller<HostCalls>): Promise<Graph> {
  const access: GraphAccess = {
    graphToken: (args, task) => host.call('graphToken', args, task.hooks),
    httpGet: (args, task) => host.call('httpGet', args, task.hooks),
  };
  return new (await import('../../sources/folder/sharepoint/graph')).Graph(graphUrl, access);
}

export async function libraryOf(
  { name, graphUrl, folder }: LibraryInput,
  host: Caller<HostCalls>,
): Promise<FileSystem> {
  const { Library } = await import('../../sources/folder/sharepoint/library');
  return new Library(name, await graphAt(graphUrl, host), folder);
}

export function libraryCalls(shown: (source: number) => Hierarchy, host: Caller<HostCalls>): LibraryCalls {
  const filesOf = (source: number): FileSystem => {
    const hierarchy = shown(source);
    if (hierarchy instanceof Folder) return hierarchy.files;
    throw failure('usage', 'this is no folder', hierarchy.name);
  };
  return {
    async findLibrary({ graphUrl, url }, task) {
      const { findFolder } = await import('../../sources/folder/sharepoint/find-folder');
      return findFolder(await graphAt(graphUrl, host), url, task);
    },
    async folderEntries({ source, path, onlyNamed }, task) {
      return (await filesOf(source).list(path, task)).filter(({ name }) => name === (onlyNamed ?? name));
    },
    fileContent: async ({ source, path }, task) => readRange(await filesOf(source).bytes(path, task)),
  };
}
