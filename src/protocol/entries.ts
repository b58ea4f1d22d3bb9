// The entries of a directory listing.

export type EntryKind = 'folder' | 'file' | 'link';

export interface Details {
  size: number;
  modified: number;
  /** The URL that shows the entry in a browser, if the entry is on a server. */
  webUrl?: string;
}

export interface Entry {
  name: string;
  kind: EntryKind;
  /** Included in the listing by file systems that cannot look up an entry's details synchronously. */
  details?: Details;
}
