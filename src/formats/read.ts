import { headOf, type Bytes } from '../text/bytes';
import { failure, problemOf, TreewiseError, type Problem } from '../tree/errors';
import { throwIfBroken, type Hierarchy } from '../tree/hierarchy';
import { checkSize } from '../tree/limits';
import type { Task } from '../tree/task';
import type { DocumentOptions, FormatDescriptor } from './format';
import { descriptorOf, FORMATS, type DocumentFormat } from './registry';
import { otherTextFormat, refuseBinary, unknownFormat } from './unreadable';

/** Whether a fault means that the text is not in the format tried. A limit or a full disk does not. */
function isMisfit(fault: Problem | undefined): fault is Problem {
  return fault?.code === 'syntax' || fault?.code === 'format';
}

async function readAs(
  format: FormatDescriptor,
  name: string,
  bytes: Bytes,
  task: Task,
  options: DocumentOptions,
): Promise<Hierarchy> {
  checkSize(name, bytes.size, format.mostBytes, format.title);
  const head = headOf(bytes);
  refuseBinary(name, head);
  const likeness = otherTextFormat(head, format.title);
  if (!likeness) return format.read(name, bytes, task, options);
  // `likeness` is a guess from a few lines. So it only rewords an error, and never rejects a text that parses.
  try {
    const source = await format.read(name, bytes, task, options);
    throwIfBroken(source);
    return source;
  } catch (error) {
    const fault = problemOf(error);
    throw isMisfit(fault)
      ? failure('format', `${likeness} (as ${format.title}, ${fault.cause})`, name, fault.place)
      : error;
  }
}

/** Picks a format by how the text starts. If that gives no clue, as in `{a: 1}`, picks the first format that parses. */
async function formatByContent(name: string, bytes: Bytes, task: Task): Promise<FormatDescriptor> {
  const head = headOf(bytes);
  refuseBinary(name, head);
  const candidates = FORMATS.filter((format) => 'sniff' in format);
  const sniffed = candidates.find((format) => format.sniff?.(head));
  if (sniffed) return sniffed;
  const likeness = otherTextFormat(head);
  if (likeness) throw failure('format', likeness, name);
  const misfits: Problem[] = [];
  for (const format of candidates) {
    const trial = readAs(format, name, { ...bytes, close: undefined }, task, { isSniffed: true, warn: () => {} });
    const fault = await trial.then(({ problems }) => problems.at(0), problemOf);
    if (!isMisfit(fault)) return format;
    const cause = fault.code === 'format' ? fault.cause : unknownFormat(`as ${format.title}, ${fault.cause}`);
    misfits.push({ ...fault, code: 'format', cause });
  }
  throw new TreewiseError(misfits[misfits.length - 1]);
}

/** Reads UTF-8 text in the given format, or else in the format that its content suggests. */
export async function readDocument(
  given: DocumentFormat | undefined,
  name: string,
  bytes: Bytes,
  task: Task,
  options: DocumentOptions,
): Promise<Hierarchy> {
  if (given) return readAs(descriptorOf(given), name, bytes, task, options);
  const format = await formatByContent(name, bytes, task);
  return readAs(format, name, bytes, task, { ...options, isSniffed: true }).catch((error: unknown) => {
    const { code, cause, place } = problemOf(error);
    // The guess itself may be wrong: a Makefile, for example, starts like YAML.
    throw code === 'syntax'
      ? failure(code, `${cause} (the format is unknown, and ${format.title} is a guess)`, name, place)
      : error;
  });
}
