// Finds the folder that a URL from the browser shows. The URL itself is never fetched.
import { percentDecoded } from '../../../protocol/database-url';
import type { DriveFolder } from '../../../protocol/library';
import { failure, problemOf, TreewiseError } from '../../../tree/errors';
import type { Task } from '../../../tree/task';
import { isRefusal, ITEM_FIELDS, type DriveItem, type Graph } from './graph';

const SITE_KINDS = /^(?:sites|teams|personal)$/i;

interface Drive {
  id: string;
  name: string;
  webUrl: string;
}

function namesIn(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function escaped(names: string[]): string {
  return names.map(encodeURIComponent).join('/');
}

/** The names from the host down to the folder. Undefined for a sharing link, which only Graph can read. */
function wayIn(url: URL): string[] | undefined {
  // A link of the form /:f:/r/… has a plain path after that.
  const path = url.pathname.replace(/^\/:\w:\/r\//, '/');
  if (!url.hostname.includes('.sharepoint') || path.startsWith('/:')) return undefined;
  const shown = url.searchParams.get('id') ?? url.searchParams.get('RootFolder');
  if (shown?.startsWith('/')) return namesIn(shown);
  const folder = path.replace(/\/Forms\/[^/]+\.aspx$/i, '').replace(/\/_layouts\/15\/onedrive\.aspx$/i, '/Documents');
  return namesIn(folder).map(percentDecoded);
}

/** Returns the name to use in messages. A sharing link may let anyone in, so only its host is named. */
export function nameOfLibrary(text: string): string {
  const url = new URL(text);
  return [url.origin, ...(wayIn(url) ?? [])].join('/');
}

/** Asks for each site on the way, from the outermost, until one has the library. */
async function throughSites(graph: Graph, host: string, way: string[], task: Task): Promise<DriveItem> {
  const lowered = (names: string[]): string => `${names.join('/').toLowerCase()}/`;
  let libraries: Drive[] = [];
  for (let depth = SITE_KINDS.test(way[0]) ? 2 : 0; depth <= way.length; depth++) {
    const path = depth > 0 ? `:/${escaped(way.slice(0, depth))}` : '';
    const site = await graph.json<{ id: string }>(`sites/${host}${path}?$select=id`, task).catch((error: unknown) => {
      if (libraries.length === 0 || !isRefusal(error, 404)) throw error;
    });
    if (!site) break;
    libraries = [];
    for await (const page of graph.pages<Drive>(`sites/${site.id}/drives`, task)) libraries.push(...page);
    for (const { id, webUrl } of libraries) {
      const top = namesIn(new URL(webUrl).pathname).map(percentDecoded);
      if (!lowered(way).startsWith(lowered(top))) continue;
      const below = way.length > top.length ? `:/${escaped(way.slice(top.length))}` : '';
      return graph.json(`drives/${id}/root${below}?${ITEM_FIELDS}`, task);
    }
  }
  const urls = libraries.map(({ webUrl }) => webUrl).join(', ');
  throw failure('server', `this is no document library${urls && `; its site has ${urls}`}`);
}

function itemAt(graph: Graph, url: URL, task: Task): Promise<DriveItem> {
  const way = wayIn(url);
  if (url.hostname.includes('-my.') && (way?.join('/') || 'my') === 'my' && way)
    return graph.json(`me/drive/root?${ITEM_FIELDS}`, task);
  const plain = way ? `${url.origin}/${escaped(way)}` : url.href;
  const shared = `shares/u!${Buffer.from(plain).toString('base64url')}/driveItem?${ITEM_FIELDS}`;
  return graph.json<DriveItem>(shared, task).catch((error: unknown) => {
    if (!isRefusal(error, 400, 403, 404)) throw error;
    if (way) return throughSites(graph, url.hostname, way, task);
    const mend = "open this sharing link in a browser, and paste the folder's address from there instead";
    throw failure('server', `${problemOf(error).cause}; ${mend}`);
  });
}

export async function findFolder(
  graph: Graph,
  url: string,
  task: Task,
): Promise<{ folder: DriveFolder; name: string }> {
  try {
    const found = await itemAt(graph, new URL(url), task);
    const item = found.remoteItem ? { name: found.name, ...found.remoteItem } : found;
    const drive = item.parentReference?.driveId;
    if (!drive || !(item.folder ?? item.package))
      throw failure('usage', 'this is no folder; give the URL of the one that holds it');
    // The top of every library is called "root".
    const name =
      item.root && item.webUrl ? namesIn(new URL(item.webUrl).pathname).map(percentDecoded).at(-1) : item.name;
    return { folder: { drive, item: item.id, isRoot: item.root !== undefined }, name: name ?? 'Documents' };
  } catch (error) {
    throw new TreewiseError({ ...problemOf(error), file: nameOfLibrary(url) });
  }
}
