// The faults that Check finds.

import type { Place } from '../tree/errors';
import type { Address, Target } from './addresses';
import type { Call } from './calls';
import type { FileInput, ReadOptions } from './sources';

/** A kind of fault. Faults with the same name and title are counted together. */
export interface Rule {
  /** A word such as `duplicate-key`, or a schema's keyword. */
  name: string;
  title: string;
}

export interface FaultRow {
  /** The file's name, or its path from the folder that was checked. */
  file: string;
  place: Place;
  cause: string;
  /** The node at fault, within its own file. A comment or a syntax error has none. */
  node?: { address: Address; path: string };
}

export interface RuleGroup extends Rule {
  count: number;
  /** The first faults of this rule. */
  rows: FaultRow[];
}

export interface CheckResult {
  /** The most frequent rule comes first. */
  groups: RuleGroup[];
  files: number;
  /** How many documents or items were checked against the schema. */
  records: number;
  /** Whether a root was an array, while the schema describes an object and so is probably meant for its items. */
  suitsItems: boolean;
  /** Why some files of a folder could not be checked. */
  unchecked: string[];
}

export interface CheckRequest extends Target {
  /** The file's current text. It is absent for a folder. */
  file?: { input: FileInput; options: ReadOptions };
  /** The path on disk of the file or folder, from which a `$ref` finds other files. */
  path?: string;
  schema?: { input: FileInput; path?: string };
  /** The path of the array whose items the schema is for. */
  at?: string;
  /** In Restricted Mode, a `$ref` to another file is not checked. */
  opensNoOtherFile: boolean;
}

export interface CheckCalls {
  check: Call<CheckRequest, CheckResult>;
}
