// Edits of the nodes that a person has picked.

import { failure } from '../tree/errors';
import type { NodeType, PlacedEdit } from '../tree/types';
import { counted } from '../tree/wording';
import type { Address, Step, Target, Version } from './addresses';
import type { Call } from './calls';
import type { Question } from './find';
import type { ReadOptions } from './sources';

/** `value` is JSON, or a value as the file's own format spells it, such as `0755` in YAML. */
export const VALUE_READINGS = ['string', 'json', 'value'] as const;

/**
 * What an edit means for text that aliases share. `asTyped` changes the text where it is written, so the aliases of an
 * anchor follow, and an edit through an alias stays there. `follow` changes every place, and `detach` only the one.
 */
export type AliasRule = 'asTyped' | 'follow' | 'detach';

/** Why an edit looks like a slip: it changes a value's type, or leaves nothing of a file. */
export type DoubtKind = 'type' | 'emptying';

/** Without `as`, text stays a string where it replaces one, and must keep the type of anything else but a null. */
export interface TypedText {
  text: string;
  as?: (typeof VALUE_READINGS)[number];
  /** The user has agreed to a change of type, where the text cannot keep the old one. */
  mayRetype?: boolean;
}

/** Copied entries, with their whole file as it was: it has their comments, and what their aliases mean. */
export interface Clip {
  file: { name: string; content: Uint8Array } & Pick<ReadOptions, 'as' | 'languageId' | 'skipBad'>;
  addresses: Address[];
}

/** A `name` is the key for a value that arrives in an object without one. */
export type NodeEdit =
  | { verb: 'set'; value: TypedText }
  | { verb: 'rename'; name: string }
  /** Replaces what a search for text has found. */
  | { verb: 'replace'; searched: string; value: TypedText; inKeys: boolean }
  | { verb: 'deleteMatches'; force?: boolean }
  | { verb: 'addChild' | 'addSibling'; value: TypedText; name?: string }
  | { verb: 'paste'; copied: Clip | string; name?: string }
  | { verb: 'move'; onto: Address; name?: string }
  | { verb: 'delete' | 'cut' | 'duplicate' | 'moveUp' | 'moveDown' | 'sortKeys' };

export interface Picked {
  source: number;
  addresses: Address[];
}

export interface EditRequest extends Picked {
  edit: NodeEdit;
  /** The edit is refused if the text is no longer this one. */
  version: Version | undefined;
  /** The text in the editor, which the edits are for. */
  shown: string;
  /** Undefined asks, if that makes a difference. */
  aliases?: AliasRule;
}

export interface EditPlan {
  edits: PlacedEdit[];
  /** The way, in the new text, to the node that should then be selected. */
  selected?: Step[];
}

/** What the request must say before the edit can be planned. */
export type EditQuestion =
  { needs: 'name' } | { needs: 'aliases'; places: number } | { needs: 'consent'; doubt: DoubtKind; effect: string };

/** What the boxes that ask for a name or a value need to know of a node. */
export interface NodeFacts {
  type: NodeType;
  /** Whether whatever is typed in its place is a string. A date is not, nor is YAML's bare `yes`. */
  isString: boolean;
  /** As it is typed. Undefined for a container with children, and for a very long string. */
  text?: string;
  /** Of an object: its keys, or the first few thousand. */
  names: string[];
  /** Of a container: whether it has scalars, all of which are strings. */
  holdsStrings: boolean;
}

export interface Literal {
  type: NodeType;
  /** Such as `date`, for a string that the format writes without quotes. */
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
  /** The start of its value, on one line. */
  preview: string;
  isString: boolean;
}

/** The matches in one document. `file` is its path, if a folder was searched. */
export interface MatchesInFile {
  file?: string;
  matches: MatchToEdit[];
}

/** What an edit of many places has changed, and the files of a folder that it has passed over. */
export interface EditTally {
  places: number;
  /** The places that changed with those, through an alias. */
  followers: number;
  files: number;
  templates: number;
  lockFiles: number;
}

export interface MatchesToEdit extends Pick<EditTally, 'templates' | 'lockFiles'> {
  files: MatchesInFile[];
  /** The text to replace, if the matches were found by a text that they hold. */
  searched?: string;
  /** Why each entry of a folder could not be searched. */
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

/** Whether a file's name shows that a package manager writes it, so that an edit of its folder passes it over. */
export function isLockFile(name: string): boolean {
  return LOCK_FILE.test(name);
}

export function changedMeanwhile(file: string): Error {
  return failure('changed', 'the text has changed meanwhile, so nothing was edited', file);
}

export interface EditCalls {
  facts: Call<Target, NodeFacts>;
  /** Undefined if the source is no sound document that is held in memory. */
  clip: Call<Picked, Clip | undefined>;
  /** Changes nothing: the editor makes the edits. */
  planEdit: Call<EditRequest, EditPlan | EditQuestion>;
  /** Every match but the files and folders themselves. */
  matchesToEdit: Call<Question, MatchesToEdit>;
  /** What a typed text is if it is not taken as a string: JSON, or a value of the source's own format. */
  literalOf: Call<{ source: number; text: string }, Literal | undefined>;
  /** For each picked node, its key and its value with what was searched for replaced, where they hold it. */
  replacements: Call<Picked & { searched: string; text: string }, Replacement[]>;
}
