import { failure } from './errors';
import { byteSize } from './wording';

export const MB = 1024 * 1024;

export const LIMITS = {
  jsonBytes: 100 * 1024 * MB,
  jsonDepth: 1_000_000,
  jsonStringBytes: 256 * MB,
  /** How far to read before deciding that a file holds one value, not several in a row. */
  firstValueBytes: 16 * MB,
  yamlBytes: 64 * MB,
  yamlDepth: 1000,
  /** The `yaml` package recurses, and can abort the process when it runs out of stack. */
  forgivingYamlDepth: 500,
  aliasedNodes: 10_000_000,
  tomlBytes: 8 * MB,
  tomlDepth: 1000,
  /** All the nodes are held in memory, so that they can be put in the order that TOML needs. */
  tomlNodesWritten: 2_000_000,
  settingsBytes: 64 * MB,
  /** A string is read without a pause, so a longer string of YAML stays a string. */
  costlyStringLength: 4 * MB,
  xmlBytes: 1024 * MB,
  xmlDepth: 100_000,
  xmlEntityBytes: 10 * MB,
  /** Real data unpacks to 50 times its size at most. A file that exceeds both of these limits is a gzip bomb. */
  gzipRatio: 200,
  gzipBytesAtAnyRatio: 512 * MB,
  mergeJsonBytes: 200 * MB,
  /** The keys of one object in a conversion, and those of one level in a sort that takes comments along. */
  keysHeld: 1_000_000,
  /** A new layout of XML is held as a string, and a string ends at 512 MB. */
  laidOutXmlBytes: 500 * MB,
  /** The items of one array, from its first difference to its last. Pairing them takes memory for each item. */
  pairedItems: 5_000_000,
  tableRows: 5_000_000,
  /** The sidebar fetches a server's table in pages if it has more rows than this. */
  unpagedRows: 100_000,
  shapePaths: 100_000,
  groups: 1_000_000,
  /** The size of a file in a SharePoint library. Such a file is held in memory. */
  downloadBytes: 500 * MB,
  queryLength: 10_000,
  queryDepth: 100,
} as const;

/** Refuses a file that is too large. `purpose` ends the sentence "past the limit for…". */
export function checkSize(name: string, size: number, most: number, purpose: string): void {
  if (size > most) throw failure('limit', `the file is past the limit of ${byteSize(most)} for ${purpose}`, name);
}
