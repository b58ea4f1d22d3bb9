// The types and calls with which the service and the editor read a SharePoint or OneDrive library.

import type { Call } from './calls';
import type { Entry } from './entries';

export const PUBLIC_GRAPH_URL = 'https://graph.microsoft.com/v1.0';

/** The Microsoft Graph ids of a folder. Unlike a sharing link, the ids grant no access. */
export interface DriveFolder {
  drive: string;
  item: string;
  /** True if the folder is the whole library. */
  isRoot: boolean;
}

export interface LibraryInput {
  name: string;
  graphUrl: string;
  folder: DriveFolder;
}

export interface HttpReply {
  status: number;
  location?: string;
  retryAfter?: string;
  body: Uint8Array;
}

/** These calls run on the editor's thread, which has the accounts and the proxy settings. */
export interface GraphAccess {
  /** Returns an access token. The service calls this again when a token is refused. */
  graphToken: Call<{ graphUrl: string }, string>;
  /** Sends a GET request, and does not follow redirects. */
  httpGet: Call<{ url: string; token?: string }, HttpReply>;
}

export interface LibraryCalls {
  findLibrary: Call<{ graphUrl: string; url: string }, { folder: DriveFolder; name: string }>;
  /** This call and the next let the editor open the files of a folder that only the service can read. */
  folderEntries: Call<{ source: number; path: string; onlyNamed?: string }, Entry[]>;
  fileContent: Call<{ source: number; path: string }, Uint8Array>;
}

export function isLibraryUrl(text: string): boolean {
  const hosts = /\.sharepoint(?:-mil)?\.[a-z]+$|^(?:1drv\.ms|onedrive\.live\.com)$/;
  return /^https:\/\//i.test(text) && URL.canParse(text) && hosts.test(new URL(text).hostname);
}
