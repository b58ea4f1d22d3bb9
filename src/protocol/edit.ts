// The types and calls for editing the nodes that the user has selected.

import { failure } from '../tree/errors';
import type { NodeType, PlacedEdit } from '../tree/types';
import { counted } from '../tree/wording';
import type { Address, Step, Target, Version } from './addresses';
import type { Call } from './calls';
import type { Question } from './find';
import type { ReadOptions } from './sources';

/** The ways to read typed text. `value` accepts JSON or the file's own syntax, such as `0755` in YAML. */
export const VALUE_READINGS = ['string', 'json', 'value', 'base64'] as const;

/**
 * How an edit treats text that aliases share. With `asTyped`, editing an anchor also changes its aliases, while editing
 * through an alias changes only that place. `follow` changes every place, and `detach` only the edited place.
 */
export type AliasRule = 'asTyped' | 'follow' | 'detach';

/** Why an edit looks like a mistake: the edit changes a value's type, empties a file, or puts plain text in a Secret. */
export type DoubtKind = 'type' | 'emptying' | 'secret';

/** Text that the user typed. Without `as`, the text must keep the type of the value it replaces, unless that's null. */
export interface TypedText {
  text: string;
  as?: (typeof VALUE_READINGS)[number];
  /** True if the user has agreed that the type may change when the text does not fit the old type. */
  mayRetype?: boolean;
  /** Under a Secret's `data`, whether to ask first or to encode the text. Without this, `as` says that it is encoded. */
  secrets?: 'ask' | 'encode';
}

/** Copied entries. A snapshot of their whole file is included, to supply their comments and resolve their aliases. */
export interface Clip {
  file: { name: string; content: Uint8Array } & Pick<ReadOptions, 'as' | 'languageId' | 'skipBad'>;
  addresses: Address[];
}

/** One of the entries that lead from a container down to a new value. An item of an array has no name. */
export interface NewEntry {
  name?: string;
  /** The members that identify the entry among its siblings, such as its `name`. */
  identity?: { name: string; type: NodeType; text: string }[];
}

/** Where a missing value goes in the picked container. Without `before`, the value goes at the end. */
export interface Vacancy {
  before?: Address;
  way: NewEntry[];
}

/** `name` is the key to use when a value that has no key is put into an object. */
export type NodeEdit =
  | { verb: 'set'; value: TypedText }
  | { verb: 'rename'; name: string }
  /** Gives a string a new text, in the spelling and the encoding that the string has. */
  | { verb: 'rewrite'; text: string }
  /** Replaces what a search for text has found. */
  | { verb: 'replace'; searched: string; value: TypedText; inKeys: boolean }
  | { verb: 'deleteMatches'; force?: boolean }
  | { verb: 'addChild' | 'addSibling'; value: TypedText; name?: string }
  | ({ verb: 'fill'; value: TypedText } & Vacancy)
  | { verb: 'paste'; copied: Clip | string; name?: string }
  | { verb: 'move'; onto: Address; name?: string }
  | { verb: 'delete' | 'cut' | 'duplicate' | 'moveUp' | 'moveDown' | 'sortKeys' | 'sortAllKeys' };

export interface Picked {
  source: number;
  addresses: Address[];
}

export interface EditRequest extends Picked {
  edit: NodeEdit;
  /** The edit is refused if the text no longer has this version. */
  version: Version | undefined;
  /** The text in the editor, to which the planned edits will be applied. */
  shown: string;
  /** If undefined, the user is asked whenever the rule would affect the result. */
  aliases?: AliasRule;
}

export interface EditPlan {
  edits: PlacedEdit[];
  /** The path, in the new text, to the node that should be selected after the edit. */
  selected?: Step[];
}

/** What the user must answer before the edit can be planned. */
export type EditQuestion =
  { needs: 'name' } | { needs: 'aliases'; places: number } | { needs: 'consent'; doubt: DoubtKind; effect: string };

/** The facts about a node that the input boxes for a name or a value need. */
export interface NodeFacts {
  /** An XML element is an `element` here even if it holds only text, as it can gain children. */
  type: NodeType;
  /** True if any text typed over this value is taken as a string. False for a date and for YAML's bare `yes`. */
  isString: boolean;
  /** The value as the user would type it. Undefined for a container with children, and for a very long string. */
  text?: string;
  /** The keys of an object or the attributes of an element, up to a few thousand. */
  names: string[];
  /** True for a container that has scalar children, all of which are strings. */
  holdsStrings: boolean;
  /** True for a value under a Secret's `data`. `text` is then set only if revealed. */
  isEncoded: boolean;
  /** True for a Secret's `data`. */
  holdsEncoded: boolean;
}

export interface Literal {
  type: NodeType;
  /** The kind of a string that the format writes without quotes, such as `date`. */
  kind?: string;
}

export interface Replacement {
  key?: [old: string, replaced: string];
  text?: [old: string, replaced: string];
}

export interface MatchToEdit {
  address: Address;
  line: number | undefined;
  path: string;
  /** The start of the match's value, on one line. */
  preview: string;
  isString: boolean;
}

/** The matches in one document. `file` is the document's path, if a folder was searched. */
export interface MatchesInFile {
  file?: string;
  matches: MatchToEdit[];
}

/** Counts what a bulk edit changed, and the files of a folder that the edit skipped. */
export interface EditTally {
  places: number;
  /** How many more places changed because they are aliases of the edited places. */
  followers: number;
  files: number;
  templates: number;
  lockFiles: number;
}

export interface MatchesToEdit extends Pick<EditTally, 'templates' | 'lockFiles'> {
  files: MatchesInFile[];
  /** The text to replace, if the matches came from a search for text that they contain. */
  searched?: string;
  /** The reason for each folder entry that could not be searched. */
  unread: string[];
}

export function emptyTally(): EditTally {
  return { places: 0, followers: 0, files: 0, templates: 0, lockFiles: 0 };
}

export function describeEdits(verb: string, { places, followers, files, templates, lockFiles }: EditTally): string {
  const changed = places === 0 ? 'nothing' : `${counted(places, 'place')} in ${counted(files, 'file')}`;
  const following = followers > 0 ? `, and ${followers} more through aliases` : '';
  const passed = [templates && counted(templates, 'template'), lockFiles && counted(lockFiles, 'lock file')];
  const passedOver = passed.some(Boolean) ? `; passed over ${passed.filter(Boolean).join(' and ')}` : '';
  return `${verb} ${changed}${following}${passedOver}`;
}

const LOCK_FILE = /\.lock(?:\.\w+)?$|(?:^|[/\\])(?:(?:package|pnpm|conda)-lock\.\w+|npm-shrinkwrap\.json)$/;

/** Returns whether the name is that of a package manager's lock file. An edit of a folder skips such files. */
export function isLockFile(name: string): boolean {
  return LOCK_FILE.test(name);
}

export function changedMeanwhile(file: string): Error {
  return failure('changed', 'the text has changed meanwhile, so nothing was edited', file);
}

export interface EditCalls {
  facts: Call<Target, NodeFacts>;
  /** Copies the nodes. Returns undefined unless the source is a valid document that is held in memory. */
  clip: Call<Picked, Clip | undefined>;
  /** Returns the text edits or a question, and changes nothing. The editor applies the edits. */
  planEdit: Call<EditRequest, EditPlan | EditQuestion>;
  /** Returns every match, except matches that are themselves files or folders. */
  matchesToEdit: Call<Question, MatchesToEdit>;
  /** Returns the type that the text has when read as JSON or in the source's own format, and not as a string. */
  literalOf: Call<{ source: number; text: string }, Literal | undefined>;
  /** Returns each selected node's key and value, if they contain `searched`, before and after the replacement. */
  replacements: Call<Picked & { searched: string; text: string }, Replacement[]>;
}
