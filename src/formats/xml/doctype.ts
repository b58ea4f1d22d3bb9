import { withLineFeeds } from '../../tree/wording';
import { characterOf, DEEPEST_ENTITY, type Entities } from './entities';
import { afterRemark, afterSpace, Fault, hasAt } from './markup';

const ENTITY = /^<!ENTITY\s+(%\s+)?([^\s"']+)\s+(?:"([^"]*)"\s*>|'([^']*)'\s*>|(?:SYSTEM|PUBLIC)\s)/;
const [QUOTE, APOSTROPHE, SEMICOLON, GREATER, OPENING, CLOSING] = Buffer.from('"\';>[]');

/** Returns the offset of the `>` that ends a declaration, or of the `[` that opens the DOCTYPE's declarations. */
function endOfDeclaration(text: Buffer, start: number): number {
  for (let at = start; at < text.length; at++) {
    if (text[at] === GREATER || text[at] === OPENING) return at;
    if ((text[at] === QUOTE || text[at] === APOSTROPHE) && (at = text.indexOf(text[at], at + 1)) < 0) break;
  }
  throw new Fault(start, 'this declaration is never closed; end it with >');
}

/** Reads the declarations in a DOCTYPE. Only entities count: an attribute's default is not part of the file's data. */
class Declarations {
  /** The parameter entities, which hold more declarations. The text is undefined if it is external or has been read. */
  private readonly parameters = new Map<string, string | undefined>();

  constructor(private readonly entities: Entities) {}

  /** Reads declarations up to a `]` or the end of the text, and returns that offset. */
  read(text: Buffer, from: number, depth = 0): number {
    let at = afterSpace(text, from);
    while (at < text.length && text[at] !== CLOSING) {
      const end = hasAt(text, at, '%') ? this.include(text, at, depth) : (afterRemark(text, at) ?? this.one(text, at));
      at = afterSpace(text, end);
    }
    return at;
  }

  private one(text: Buffer, start: number): number {
    if (!hasAt(text, start, '<!')) throw new Fault(start, 'expected a declaration such as <!ENTITY, or ]>');
    const end = endOfDeclaration(text, start) + 1;
    if (!hasAt(text, start, '<!ENTITY')) return end;
    const parts = ENTITY.exec(withLineFeeds(text.toString('utf8', start, end)));
    if (!parts) throw new Fault(start, 'expected an entity such as <!ENTITY name "text">');
    const [, isParameter, name] = parts;
    const literal = parts.at(3) ?? parts.at(4);
    const value = literal?.replace(/&(#\w+);/g, (found, number: string) => characterOf(number) ?? found);
    if (!isParameter) this.entities.declare(name, value);
    else if (!this.parameters.has(name)) this.parameters.set(name, value);
    return end;
  }

  /** Reads a parameter entity. Each is read only once, as it could declare nothing new and might multiply the work. */
  private include(text: Buffer, start: number, depth: number): number {
    const end = text.indexOf(SEMICOLON, start);
    if (end < 0) throw new Fault(start, 'this reference is never closed; end it with ;');
    const name = text.toString('utf8', start + 1, end);
    const value = this.parameters.get(name);
    this.parameters.set(name, undefined);
    this.entities.areIncomplete = true;
    try {
      if (value !== undefined && depth < DEEPEST_ENTITY) this.read(Buffer.from(value), 0, depth + 1);
    } catch (error) {
      throw error instanceof Fault ? new Fault(start, error.message) : error;
    }
    return end + 1;
  }
}

/** Records the entities of the DOCTYPE at `start`, and returns the offset after the DOCTYPE. */
export function readDoctype(text: Buffer, start: number, entities: Entities): number {
  const headEnd = endOfDeclaration(text, start);
  entities.areIncomplete = /\s(?:SYSTEM|PUBLIC)\s/.test(text.toString('latin1', start, headEnd));
  if (text[headEnd] === GREATER) return headEnd + 1;
  const end = afterSpace(text, new Declarations(entities).read(text, headEnd + 1) + 1);
  if (text[end] !== GREATER) throw new Fault(start, 'this DOCTYPE is never closed; end it with ]>');
  return end + 1;
}
