// A SharePoint or OneDrive folder, as one more file system. find-folder.ts turns a URL into a folder of a drive, and
// graph.ts makes each request, through http.ts. A folder that is looked at is listed by itself. Before an operation,
// `delta` lists everything below it at once, in one request for each page of items.
import type { Entry } from '../../../protocol/entries';
import type { DriveFolder } from '../../../protocol/library';
import { memoryBytes, type Bytes } from '../../../text/bytes';
import { failure, problemOf } from '../../../tree/errors';
import { checkSize, LIMITS } from '../../../tree/limits';
import type { Task } from '../../../tree/task';
import { counted } from '../../../tree/wording';
import type { FileSystem } from '../file-system';
import { isRefusal, ITEM_FIELDS, type DriveItem, type Graph } from './graph';

const MOST_FRESH_STARTS = 3;
/** Asks for large pages, though Graph may send smaller ones. */
const PAGE_SIZE = '$top=999';

interface Item extends Entry, Place {
  parentId: string;
  isShortcut: boolean;
}

/** Where an item's content lies. For a shortcut, that is in another drive. */
interface Place {
  drive: string;
  id: string;
}

/** The items of one folder, by name. */
type Children = Map<string, Item>;

/** `drive` is the one that listed the item. */
function itemOf(listed: DriveItem, drive: string): Item {
  const { remoteItem } = listed;
  const { id, size = 0, lastModifiedDateTime = '', webUrl, ...rest } = { ...listed, ...remoteItem };
  return {
    drive: remoteItem?.parentReference?.driveId ?? drive,
    id,
    name: listed.name ?? '',
    kind: (rest.folder ?? rest.package) ? 'folder' : 'file',
    details: { size, modified: Date.parse(lastModifiedDateTime) || 0, webUrl },
    parentId: listed.parentReference?.id ?? '',
    isShortcut: remoteItem !== undefined,
  };
}

/** A library keeps every listing that it has fetched, so a refresh makes a new `Library`. */
export class Library implements FileSystem {
  readonly isOnServer = true;
  private readonly listed = new Map<string, Children>();
  /** The folders for which `delta` has been tried. */
  private readonly readAhead = new Set<string>();

  constructor(
    private readonly name: string,
    private readonly graph: Graph,
    private readonly top: DriveFolder,
  ) {}

  async list(folder: string, task: Task): Promise<Entry[]> {
    const way = await this.wayTo(folder, task);
    const items = [...(await this.childrenOf(way[way.length - 1], folder, task)).values()];
    // A shortcut to a folder above it would lead on for ever.
    const leadsBack = (item: Item): boolean =>
      item.isShortcut && way.some((it) => this.pathOf(it) === this.pathOf(item));
    return items.map((item) => (leadsBack(item) ? { ...item, kind: 'link' } : item));
  }

  async bytes(file: string, task: Task): Promise<Bytes> {
    const item = await this.itemAt(file, task);
    checkSize(file, item.details?.size ?? 0, LIMITS.downloadBytes, 'a download');
    const download = this.graph.get(`${this.pathOf(item)}/content`, task);
    return memoryBytes((await this.naming(`cannot read ${JSON.stringify(file)}`, download)).body);
  }

  async listAllBelow(folder: string, task: Task): Promise<void> {
    if ([...this.readAhead].some((above) => above === '' || `${folder}/`.startsWith(`${above}/`))) return;
    const place = await this.itemAt(folder, task);
    const items = await this.naming(cannotList(folder), this.delta(place, task));
    if (items) this.arrange(place, items, task);
    this.readAhead.add(folder);
  }

  private pathOf({ drive, id }: Place): string {
    const { top } = this;
    return `drives/${drive}/${top.isRoot && drive === top.drive && id === top.item ? 'root' : `items/${id}`}`;
  }

  private async itemAt(path: string, task: Task): Promise<Place & Partial<Item>> {
    const way = await this.wayTo(path, task);
    return way[way.length - 1];
  }

  /** The top folder, and each item from there down to the path. */
  private async wayTo(path: string, task: Task): Promise<Place[]> {
    const names = path === '' ? [] : path.split('/');
    const way: Place[] = [{ drive: this.top.drive, id: this.top.item }];
    for (const [depth, name] of names.entries()) {
      const item = (await this.childrenOf(way[depth], names.slice(0, depth).join('/'), task)).get(name);
      if (!item) throw failure('server', `${JSON.stringify(path)} is no longer there`, this.name);
      way.push(item);
    }
    return way;
  }

  private async childrenOf(place: Place, folder: string, task: Task): Promise<Children> {
    const path = this.pathOf(place);
    let children = this.listed.get(path);
    if (children) return children;
    const items = await this.naming(cannotList(folder), this.latestOf(`${path}/children`, task));
    children = new Map([...items.values()].map((item) => [item.name ?? '', itemOf(item, place.drive)]));
    this.listed.set(path, children);
    return children;
  }

  /** `delta` may send an item several times, and the last copy counts. */
  private async latestOf(collection: string, task: Task): Promise<Map<string, DriveItem>> {
    const items = new Map<string, DriveItem>();
    for await (const page of this.graph.pages<DriveItem>(`${collection}?${ITEM_FIELDS}&${PAGE_SIZE}`, task))
      for (const item of page) items.set(item.id, item);
    return items;
  }

  /** Returns undefined if the server refuses `delta`. The folders are then listed one by one. */
  private async delta(place: Place, task: Task): Promise<Map<string, DriveItem> | undefined> {
    for (let starts = 1; ; starts++) {
      try {
        return await this.latestOf(`${this.pathOf(place)}/delta`, task);
      } catch (error) {
        if (isRefusal(error, 400, 403, 404, 405, 422, 501)) return undefined;
        if (!isRefusal(error, 410) || starts === MOST_FRESH_STARTS) throw error;
      }
    }
  }

  /** The items come in any order, and know only the id of their parent. What a shortcut holds is listed later. */
  private arrange({ drive, id: top }: Place, items: Map<string, DriveItem>, task: Task): void {
    const listed = [...items.values()].filter(({ id, deleted, root }) => id !== top && !deleted && !root);
    const below = listed.map((item) => itemOf(item, drive));
    const ids = [top, ...below.filter(({ kind, isShortcut }) => kind === 'folder' && !isShortcut).map(({ id }) => id)];
    const folders = new Map(ids.map((id): [string, Children] => [id, new Map<string, Item>()]));
    const known = new Set([top, ...items.keys(), ...below.map(({ id }) => id)]);
    const strays = below.filter(({ parentId }) => !known.has(parentId)).length;
    for (const item of below) folders.get(item.parentId)?.set(item.name, item);
    for (const [id, children] of folders) this.listed.set(this.pathOf({ drive, id }), children);
    if (strays > 0) task.warn(`${this.name}: left out ${counted(strays, 'item')} whose folder you may not see`);
  }

  private async naming<Result>(what: string, work: Promise<Result>): Promise<Result> {
    try {
      return await work;
    } catch (error) {
      const problem = problemOf(error);
      // Every failure counts as the server's, so that the walk ends instead of skipping one entry.
      const code = problem.code === 'sign-in' || problem.code === 'cancelled' ? problem.code : 'server';
      throw failure(code, `${what}: ${problem.cause}`, this.name);
    }
  }
}

function cannotList(folder: string): string {
  return `cannot list ${folder ? JSON.stringify(folder) : 'it'}`;
}
