import type { Editable, EditableOptions } from '../change/source-text';
import type { Bytes } from '../text/bytes';
import type { FileEncoding } from '../text/file-encoding';
import type { LayoutOptions } from '../text/layout';
import type { Piece, Printer, Printing, TextSink } from '../text/printer';
import type { Place, Problem } from '../tree/errors';
import type { Hierarchy } from '../tree/hierarchy';
import type { Task } from '../tree/task';

export interface DocumentOptions {
  /** The editor's language for the file, if it is open there. */
  languageId?: string;
  /** Whether a bad line of JSON Lines causes a warning instead of an error. */
  skipBad?: boolean;
  /** Receives every bad line of JSON Lines, which is then neither a problem nor a warning. */
  onBadLine?: (problem: Problem) => void;
  /** For browsing: a broken file returns the part that can be read, and lists its `problems`. */
  partial?: boolean;
  /** For browsing: a reader looks ahead only this far to learn the file's layout, and then sets `isGuess`. */
  probeBytes?: number;
  /** A byte order mark, `--encoding` or an editor has settled the encoding, whatever the text itself declares. */
  isDecoded?: boolean;
  /** Whether the format was guessed from the content. A reader that accepts almost any text must then be stricter. */
  isSniffed?: boolean;
  /**
   * Set if the text is read before or after a change. A reader then refuses what it only half reads, like a template.
   */
  toChange?: 'before' | 'after';
  /** Is called with the place of the first template code, instead of warning that the text is a template. */
  onTemplate?: (place: Place) => void;
  /** Reports a warning. It may be called after the task ends, as a large file is read long after it is opened. */
  warn: (message: string) => void;
}

/**
 * Reads a whole text without waiting. For a text of another format, this throws, or returns undefined or a source with
 * `problems`. `isSniffed` is as in `DocumentOptions`.
 */
export type ReadString = (name: string, text: string, isSniffed: boolean) => Hierarchy | undefined;

/** How a part of a document is printed on its own, for the clipboard or a preview. */
export interface Excerpt {
  format: 'json' | 'yaml';
  languageId: string;
  /** A language that colours the text without checking it, for an excerpt that is cut short. */
  uncheckedLanguageId: string;
  lineComment: string;
}

/**
 * All that the rest of Treewise knows about a document format. The editor loads every descriptor when it starts, so
 * members that need a parser load it with `import()`. If a format cannot do something, that member is absent.
 */
export interface FormatDescriptor<Name extends string = string> {
  /** The value of `--as`, and the `format` of the `Hierarchy` that `read` returns. */
  readonly name: Name;
  readonly title: string;
  /** A few words beside the title in a list of formats. */
  readonly description: string;
  /** In lower case, without the dot. */
  readonly extensions: readonly string[];
  /** Those of the extensions that files of many other kinds have too. */
  readonly vagueExtensions?: readonly string[];
  /** Whole names of files whose extension does not show the format. */
  readonly fileNames?: readonly string[];
  /** Matches any other name of such a file. It must end in `$`. */
  readonly namePattern?: RegExp;
  readonly languageIds: readonly string[];
  /** Languages that an editor gives both to these files and to others, so that they say nothing about the format. */
  readonly sharedLanguageIds?: readonly string[];
  /** Names a group of formats in messages. In such a group, a file's name overrules its language in the editor. */
  readonly family?: string;
  /** An editor may give these files the language of this other format. The file's extension then decides. */
  readonly variantOf?: string;
  /** Another format whose texts are also valid in this format. */
  readonly alsoReads?: string;
  /** What stands between two printed documents, if a file can hold several. */
  readonly documentSeparator?: string;
  readonly mostBytes: number;
  /** Whether reading is slow and cannot be interrupted, so that even a modest file should not share a worker. */
  readonly isCostly?: boolean;
  /** Whether the format can hold things that JSON output would lose, such as tags and dates. */
  readonly exceedsJson: boolean;
  readonly hasTags?: boolean;
  /** A small document that a splicer replaces to make a new file. The default is the text `null`. */
  readonly placeholder?: string;
  /** Whether its nodes are elements, with XPath for paths: see tree/elements.ts. */
  readonly hasElements?: boolean;
  readonly excerpt: Excerpt;
  /** Whether a text starts in a way that is unique to this format. Without this, content never selects the format. */
  sniff?(head: string): boolean;
  /** Returns the encoding that a file names for itself. `head` is the file's first bytes as Latin-1. */
  declaredEncoding?(head: string): string | undefined;
  /** Opens a document. `bytes` is UTF-8 without a byte order mark. The caller closes the result instead of `bytes`. */
  read(name: string, bytes: Bytes, task: Task, options: DocumentOptions): Promise<Hierarchy>;
  /** Loads the reader for documents in strings. */
  readonly readString?: () => Promise<ReadString>;
  /** Returns a printer that writes one value as a whole document, without a final line end. */
  readonly print?: (out: TextSink, printing: Printing) => Promise<Printer>;
  /**
   * Loads a function that spells a scalar to replace the scalar whose text starts with `first`. A format has this only
   * if its offsets count bytes, and a scalar means the same wherever it stands.
   */
  readonly respell?: () => Promise<(first: string, value: Pick<Piece, 'type' | 'text'>) => string>;
  /** Returns a whole text laid out afresh. The text was read with `isLiteral`, and the caller checks the result. */
  readonly layOut?: (text: Editable, options: LayoutOptions, task: Task) => Promise<string>;
  /**
   * Like `layOut`, for a file of any size. It sorts the keys too, and checks its own result. It returns undefined if it
   * is asked to sort a text that has comments.
   */
  readonly layOutStreamed?: (hierarchy: Hierarchy, options: LayoutOptions, task: Task) => Promise<Bytes | undefined>;
  /** Turns a `Hierarchy` from `read`, which must have no problems, into a text that can be changed. */
  readonly splice: (hierarchy: Hierarchy, encoding: FileEncoding, options?: EditableOptions) => Promise<Editable>;
}
