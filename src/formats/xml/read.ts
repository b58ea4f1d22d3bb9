import { ByteLocator } from '../../text/byte-locator';
import { headOf, memoryBytes, type Bytes } from '../../text/bytes';
import { asUtf8, checkedUtf8 } from '../../text/encoding';
import { describeProblem, failure, TreewiseError, type Place, type Problem } from '../../tree/errors';
import type { Hierarchy } from '../../tree/hierarchy';
import type { Task } from '../../tree/task';
import type { DocumentOptions } from '../format';
import { declaredEncoding } from './declaration';
import type { Entities } from './entities';
import { Fault } from './markup';
import { Scanner, type Flaws } from './scanner';
import { WrittenOut } from './written-out';
import { XmlNode } from './xml-node';
import { XmlText } from './xml-text';

export interface XmlHierarchy extends Hierarchy {
  readonly entities: Entities;
  /** What stricter parsers refuse, by its offset in the file. */
  readonly flaws: Flaws;
}

const BYTES_BETWEEN_BREATHS = 128 * 1024;

/** A generator that yields the share of the text that it has read, so that its caller can let other work run. */
type Reading<Result> = Generator<number, Result, void>;

function* firstFault(scanner: Scanner): Reading<Fault | undefined> {
  const { length } = scanner.text;
  try {
    while (scanner.at < length) {
      scanner.scan(Math.min(length, scanner.at + BYTES_BETWEEN_BREATHS));
      yield scanner.at / length;
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    scanner.breakOff();
    return error;
  }
}

export async function readXml(name: string, bytes: Bytes, task: Task, options: DocumentOptions): Promise<Hierarchy> {
  const encoding = options.isDecoded ? undefined : declaredEncoding(headOf(bytes));
  const utf8 = await asUtf8(bytes, task, { name, encoding });
  const file = checkedUtf8(name, utf8);
  utf8.close?.();
  for (const reading = sourceOf(name, file, options); ;) {
    const step = reading.next();
    if (step.done) return step.value;
    await task.breathe(step.value);
  }
}

export function readXmlString(name: string, text: string): Hierarchy {
  for (const reading = sourceOf(name, Buffer.from(text), { warn: () => undefined }); ;) {
    const step = reading.next();
    if (step.done) return step.value;
  }
}

function* sourceOf(name: string, file: Buffer, options: DocumentOptions): Reading<Hierarchy> {
  const locator = new ByteLocator(memoryBytes(file));
  let written = new WrittenOut(file);
  const placeOf = (offset: number): Place => locator.placeOf(written.inFile(offset, 'start'));
  let scanner = new Scanner(file, { placeOf });
  let fault = yield* firstFault(scanner);
  const { markupReferences, flaws } = scanner;
  if (markupReferences.length > 0 && fault?.code !== 'limit') {
    written = new WrittenOut(file, markupReferences, scanner.entities);
    scanner = new Scanner(written.text, { placeOf });
    fault = yield* firstFault(scanner);
  }
  if (scanner.lateMixed.size > 0 && !fault) {
    scanner = new Scanner(written.text, { placeOf }, scanner.lateMixed);
    fault = yield* firstFault(scanner);
  }

  const { index, entities } = scanner;
  const problems: Problem[] = [];
  if (fault) problems.push({ code: fault.code, cause: fault.message, file: name, place: placeOf(fault.offset) });
  if (fault && (!options.partial || index.count === 0)) throw new TreewiseError(problems[0]);
  if (index.count === 0)
    throw failure('empty', file.length > 0 ? 'the file has no element' : 'the file is empty', name);
  const { warning } = entities;
  if (warning) options.warn(describeProblem({ cause: warning.cause, file: name, place: placeOf(warning.offset) }));

  const text = new XmlText(name, scanner, written, locator);
  const source: XmlHierarchy = {
    name,
    format: 'xml',
    entities,
    flaws,
    locator,
    problems,
    root: () => new XmlNode({ text, source }, 0, undefined, 0),
    textBetween: (start, end) => text.between(start, end),
  };
  return source;
}
