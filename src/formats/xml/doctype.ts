import { characterOf, DEEPEST_ENTITY, withLineFeeds, type Entities } from './entities';
import { Fault } from './fault';
import { afterRemark, afterSpace, hasAt } from './markup';

const ENTITY = /^<!ENTITY\s+(%\s+)?([^\s"']+)\s+(?:"([^"]*)"\s*>|'([^']*)'\s*>|(?:SYSTEM|PUBLIC)\s)/;
const [QUOTE, APOSTROPHE, SEMICOLON, GREATER, OPENING, CLOSING] = Buffer.from('"\';>[]');

/** Where a declaration ends, or the DOCTYPE's own list of them begins. */
function endOfDeclaration(text: Buffer, start: number): number {
  for (let at = start; at < text.length; at++) {
    if (text[at] === GREATER || text[at] === OPENING) return at;
    if ((text[at] === QUOTE || text[at] === APOSTROPHE) && (at = text.indexOf(text[at], at + 1)) < 0) break;
  }
  throw new Fault(start, 'this declaration is never closed; end it with >');
}

/** Of all that a DOCTYPE declares, only entities count. A default for an attribute is no part of the file's data. */
class Declarations {
  /** Parameter entities, which hold more declarations. One that is external, or has been read, has no text. */
  private readonly parameters = new Map<string, string | undefined>();

  constructor(private readonly entities: Entities) {}

  /** Reads up to a `]`, or to the end of the text. */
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

  /** A second reading could declare nothing new, so each is read once, and none can multiply the work. */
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

/** Learns the entities of the DOCTYPE at `start`, and gives its end. */
export function readDoctype(text: Buffer, start: number, entities: Entities): number {
  const headEnd = endOfDeclaration(text, start);
  entities.areIncomplete = /\s(?:SYSTEM|PUBLIC)\s/.test(text.toString('latin1', start, headEnd));
  if (text[headEnd] === GREATER) return headEnd + 1;
  const end = afterSpace(text, new Declarations(entities).read(text, headEnd + 1) + 1);
  if (text[end] !== GREATER) throw new Fault(start, 'this DOCTYPE is never closed; end it with ]>');
  return end + 1;
}
