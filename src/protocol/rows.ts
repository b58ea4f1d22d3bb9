// The rows that stand for nodes in the editor's lists, and the calls that fetch those rows.

import type { Place, Problem } from '../tree/errors';
import type { Pointer } from '../tree/references';
import type { Key, NodeType } from '../tree/types';
import type { Address, Located, Step, Target, Whereabouts } from './addresses';
import type { Call } from './calls';
import type { SourceState } from './sources';

/** A node, formatted for display in a list. */
export interface Row {
  step: Step;
  /** Set in the listing of a document. The node keeps this number when an edit moves the node. */
  id?: number;
  type: NodeType;
  label: string;
  detail: string;
  /** Anything unusual about the node, such as `duplicate key`. */
  notes: string[];
  isFlagged: boolean;
  isExpandable: boolean;
  /** An entry of a folder that is listed only because ignored files are shown. */
  isIgnored?: boolean;
  /** How many earlier siblings have the same key. */
  repeats: number;
  /** The target of a local `$ref`. */
  link?: Address;
  /** The target of a `$ref` to another file. That file is not looked up until the row is opened. */
  fileLink?: Pointer;
  /** For a string that is shown as the document it holds, the title of that document's format. */
  holds?: string;
  /** True for a node of a string's document. */
  isInString?: boolean;
  /** True for a decoded secret, and for the nodes of its document. */
  isInSecret?: boolean;
  /** True for a Secret's base64 that can be revealed as text. */
  canReveal?: boolean;
  /** Set for an XML element, whose type is `string` if it has no attributes. `text` means that it holds no element. */
  element?: 'text' | 'elements';
  /** True for an array of id/parent records. */
  fitsRows?: boolean;
}

/** Children `first` to `last`, both included. */
export interface ChildRange {
  first: number;
  last: number;
}

/** A node's children as rows, or as ranges when there are too many children. */
export interface Listing {
  /** The address of the parent, in the version that the rows' steps belong to. */
  address: Address;
  rows: Row[];
  ranges: (ChildRange & { label: string; detail: string })[];
  problem?: Problem;
  /** What has not yet been fetched from the server. */
  more?: 'rows' | 'orphans';
}

/** The members that name an array item, in order of preference. */
export interface Naming {
  nameKeys: string[];
}

export interface TextAround {
  before: string;
  after: string;
}

/** The sidebar's calls. They use the last valid text, and only the part of a large file that has been read so far. */
export interface BrowseCalls {
  readToEnd: Call<{ source: number }, SourceState>;
  /** `revealed` has the ids of the rows whose base64 the user has asked to see decoded. */
  list: Call<Target & Naming & { range?: ChildRange; revealed?: number[] }, Listing>;
  /** Fetches the next page of a node's children, which later listings include. */
  loadMore: Call<Target, void>;
  describe: Call<Target & Naming, Located & { row: Row }>;
  /** Returns other paths to an XML element or its parts: the keys in the JSON form, and XPath without namespaces. */
  elementPaths: Call<Target, { keys: Key[]; localNames?: string } | undefined>;
  whereabouts: Call<Target, Whereabouts>;
  /** Returns the text around a position in a file that is too large for an editor. */
  textAround: Call<{ source: number; place: Place }, TextAround>;
  /** Returns the node at a path that the user typed. Only an edit lets the path go into a Secret's base64. */
  locate: Call<Target & { path: string; isForEdit?: boolean }, Located>;
  /** The innermost node around a selection. */
  nodeAt: Call<Target & { from: Place; to: Place }, Located | undefined>;
}
