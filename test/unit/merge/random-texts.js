import { isDeepStrictEqual } from 'node:util';
import { isObject, pathTo, Tagged } from './plain-merge';

/** Between two YAML files, these differ from themselves in another spelling: `1.0` is not `1`, and `no` is not `"no"`. */
const SPELLING_MATTERS = [1, 'y', 'no'];

const entriesOf = (value) => (Array.isArray(value) ? [...value.entries()] : Object.entries(value));
const isCollection = (value) => isObject(value) || Array.isArray(value);

/**
 * Lines that know what they show, so that a test can tell which of them a change may touch: `shows` holds the paths
 * of values, and `frames` those of containers whose brackets or shared line it has.
 */
class Writer {
  constructor(dice) {
    Object.assign(this, { dice, lines: [], comments: 0 });
    this.line('');
  }

  line(text, ...shows) {
    this.lines.push((this.last = { text, shows, frames: [], hasAlias: false }));
  }

  put(text, ...shows) {
    this.last.text += text;
    this.last.shows.push(...shows);
  }

  comment(marker) {
    return `${marker} ${this.word} ${this.comments++}${this.dice.pick(['', ': [x', ' é'])}`;
  }

  finish() {
    const lines = this.lines[0].text === '' ? this.lines.slice(1) : this.lines;
    const eol = this.dice.pick(['\n', '\n', '\n', '\r\n', '\r']);
    const end = this.needsLastEol || this.last.text === '' || this.dice.percent(85) ? eol : '';
    return { text: lines.map(({ text }) => text).join(eol) + end, lines, eol };
  }
}

class YamlWriter extends Writer {
  constructor(dice) {
    super(dice);
    Object.assign(this, { anchors: new Map(), step: dice.pick([2, 2, 4, 1]), inText: false });
  }

  document(value) {
    const { dice } = this;
    if (dice.percent(20)) this.put(this.comment('#'));
    if (dice.percent(20) || !isCollection(value) || entriesOf(value).length === 0 || dice.percent(5)) this.line('---');
    if (this.last.text === '---') this.value(value, '$', -1, false);
    else this.block(value, '$', 0, false);
    this.gap('$', 0);
    if (dice.percent(5)) this.line('...');
  }

  /** Blank lines and comments, at any indentation that a block scalar before them allows. */
  gap(path, column) {
    while (!this.keepsBlankLines && this.dice.percent(20)) {
      const indent = this.inText
        ? Math.min(column, this.textColumn)
        : this.dice.pick([column, column, column + 2, column + 6, 0]);
      const isBlank = this.dice.percent(40);
      this.line(
        isBlank ? ' '.repeat(this.inText ? 0 : this.dice.pick([0, 0, 7])) : ' '.repeat(indent) + this.comment('#'),
        path,
      );
      this.last.isTrivia = true;
    }
  }

  beside() {
    if (this.dice.percent(15)) this.put(this.dice.pick([' ', '  ']) + this.comment('#'));
  }

  alias(value) {
    const [name] = [...this.anchors].find(([, anchored]) => isDeepStrictEqual(anchored, value)) ?? [];
    if (name === undefined || this.dice.percent(20)) return undefined;
    this.last.hasAlias = true;
    return `*${name}`;
  }

  /** Writes the anchor and the tag, and gives what to call once the value is written. */
  properties(value, path) {
    const name = this.dice.percent(isCollection(value) ? 40 : 10) ? `n${this.dice.below(12)}` : undefined;
    const words = [name && `&${name}`, value instanceof Tagged && value.tag].filter(Boolean);
    const mark = Symbol('open');
    if (path === '$') this.last.frames.push(path);
    if (name) this.anchors.set(name, mark);
    this.put((this.dice.percent(50) ? words : words.reverse()).map((word) => ` ${word}`).join(''), path);
    return { count: words.length, done: () => this.anchors.get(name) === mark && this.anchors.set(name, value) };
  }

  scalar(value, inFlow) {
    const spelled = this.spell(value, inFlow);
    if (!this.spellings || !SPELLING_MATTERS.includes(value)) return spelled;
    if (!this.spellings.has(value)) this.spellings.set(value, spelled);
    return this.spellings.get(value);
  }

  spell(value, inFlow) {
    if (value === null) return this.dice.pick(inFlow ? ['null', '~'] : ['null', '~', '', '']);
    if (typeof value !== 'string') return value === 1 ? this.dice.pick(['1', '1.0', '0x1']) : String(value);
    if (/^[a-zé][a-z €]*$/.test(value) && this.dice.percent(70)) return value;
    return value.includes('\n') || this.dice.percent(50) ? JSON.stringify(value) : `'${value.replaceAll("'", "''")}'`;
  }

  /** A map's entries, with `<<` in place of some where anchors allow. */
  entries(value) {
    const entries = entriesOf(value);
    if (!isObject(value) || entries.length === 0) return entries;
    if (this.dice.percent(5)) return [[this.dice.pick(entries)[0], 'shadowed'], ...entries];
    if (this.dice.percent(5) && !isCollection(entries[0][1]) && !entries[0][1]?.tag) {
      return [
        ...entries.slice(1),
        [undefined, `{ ${this.scalar(entries[0][0], true)}: ${this.scalar(entries[0][1], true)} }`],
      ];
    }
    if (this.dice.percent(20)) return entries;
    const fits = ([, map]) =>
      isObject(map) && Object.keys(map).length > 0 && Object.keys(map).every((key) => key in value);
    const sources = this.dice.some([...this.anchors].filter(fits), 3).filter(Boolean);
    if (sources.length === 0) return entries;
    const inherited = Object.assign({}, ...sources.map(([, map]) => map).reverse());
    const aliases = sources.map(([name]) => `*${name}`);
    const own = entries.filter(([key, member]) => !isDeepStrictEqual(inherited[key], member) || this.dice.percent(15));
    return [[undefined, aliases.length > 1 ? `[${aliases.join(', ')}]` : aliases[0]], ...own];
  }

  merge(aliases, path) {
    this.put(`<<: ${aliases}`, path);
    this.last.hasAlias = true;
  }

  value(tagged, path, column, isItem) {
    const { dice } = this;
    const alias = this.alias(tagged);
    if (alias) return (this.put(` ${alias}`, path), this.beside());
    const { count, done } = this.properties(tagged, path);
    const value = tagged instanceof Tagged ? tagged.value : tagged;
    if (typeof value === 'string' && value.includes('\n') && column >= 0 && dice.percent(75)) {
      this.text(value, path, column);
    } else if (value === 'two words' && column >= 0 && dice.percent(50)) {
      const isFolded = dice.percent(50);
      if (isFolded) this.put(' >-');
      for (const word of value.split(' ')) this.line(' '.repeat(column + this.step) + word, path);
      Object.assign(this, { inText: isFolded, textColumn: column });
    } else if (!isCollection(value) || entriesOf(value).length === 0 || dice.percent(20)) {
      if (dice.percent(5) && value !== null) this.line(' '.repeat(column + 2), path);
      else this.put(dice.pick([' ', ' ', '   ']));
      this.flowContent(value, path, column, column >= 0);
      this.beside();
    } else {
      const isCompact = isItem && count === 0 && dice.percent(85);
      const mayAlign = !isItem && Array.isArray(value) && dice.percent(50);
      this.last.frames.push(path);
      if (!isCompact) this.beside();
      this.block(value, path, column < 0 ? 0 : column + (isCompact ? 2 : mayAlign ? 0 : this.step), isCompact);
    }
    return done();
  }

  text(value, path, column) {
    const chomping = value.endsWith('\n\n') ? '+' : value.endsWith('\n') ? '' : '-';
    this.put(` |${value.startsWith(' ') ? this.step : ''}${chomping}`);
    this.beside();
    for (const line of value.replace(/\n$/, '').split('\n'))
      this.line(line && ' '.repeat(column + this.step) + line, path);
    Object.assign(this, { inText: true, textColumn: column, keepsBlankLines: chomping === '+', needsLastEol: true });
  }

  block(value, path, column, isCompact) {
    const entries = this.entries(value);
    const firstLine = this.lines.length;
    for (const [index, [key, child]] of entries.entries()) {
      if (index > 0 || !isCompact) this.gap(path, column);
      if (index > 0 || !isCompact) this.line(' '.repeat(column));
      else this.put(' ');
      Object.assign(this, { inText: false, keepsBlankLines: false, needsLastEol: false });
      if (isCompact) this.last.frames.push(path);
      // What follows a `<<` on the line of a dash may have to move up.
      if (isCompact && index === 1 && entries[0][0] === undefined) {
        for (const line of this.lines.slice(firstLine)) line.hasAlias = true;
      }
      if (key === undefined) {
        this.merge(child, path);
        continue;
      }
      const isExplicit = typeof key === 'string' && this.dice.percent(3);
      this.put(typeof key === 'number' ? '-' : (isExplicit ? '? ' : '') + this.scalar(key, false), pathTo(path, key));
      if (isExplicit) this.line(' '.repeat(column));
      if (typeof key === 'string') this.put(':');
      this.value(child, pathTo(path, key), column, typeof key === 'number');
    }
  }

  flowContent(value, path, column, isOutermost) {
    const { dice } = this;
    if (!isCollection(value)) return this.put(this.scalar(value, !isOutermost), path);
    const [isTall, padding] = [dice.percent(30), dice.pick(['', ' '])];
    const entries = this.entries(value);
    this.put(isObject(value) ? '{' : '[', path);
    this.last.frames.push(path);
    for (const [index, [key, child]] of entries.entries()) {
      if (isTall && dice.percent(15)) this.line(' '.repeat(column + 3) + this.comment('#'), path);
      if (isTall) this.line(' '.repeat(column + 3));
      else this.put(index > 0 ? ' ' : padding);
      this.last.frames.push(path);
      if (key === undefined) this.merge(child, path);
      else this.flowEntry(key, child, pathTo(path, key), column);
      this.last.frames.push(path);
      if (index < entries.length - 1 || dice.percent(15)) this.put(',');
      if (isTall) this.beside();
    }
    if (isTall) this.line(' '.repeat(column < 0 ? 0 : column + dice.pick([1, 1, 1, isOutermost ? 0 : 1])), path);
    this.last.frames.push(path);
    return this.put((isTall ? '' : padding) + (isObject(value) ? '}' : ']'));
  }

  flowEntry(key, tagged, path, column) {
    if (typeof key === 'string') this.put(`${this.scalar(key, true)}:`, path);
    const alias = this.alias(tagged);
    if (alias) return this.put(` ${alias}`, path);
    const { count, done } = this.properties(tagged, path);
    if (count > 0 || typeof key === 'string') this.put(' ');
    this.flowContent(tagged instanceof Tagged ? tagged.value : tagged, path, column, false);
    return done();
  }
}

class JsonWriter extends Writer {
  constructor(dice, hasComments) {
    super(dice);
    Object.assign(this, { hasComments, unit: dice.pick(['  ', '    ', '\t']), gap: dice.pick([' ', ' ', '']) });
  }

  remark(chance, mayEndLine) {
    if (!this.hasComments || !this.dice.percent(chance)) return '';
    return mayEndLine && this.dice.percent(70) ? this.comment('//') : `${this.comment('/*')} */`;
  }

  value(value, path, indentation) {
    const { dice, gap, unit } = this;
    if (!isCollection(value)) return this.put(value === 1 ? dice.pick(['1', '1.0']) : JSON.stringify(value), path);
    const isTall = dice.percent(65);
    const entries = entriesOf(value);
    if (isObject(value) && entries.length > 0 && dice.percent(5)) entries.unshift([dice.pick(entries)[0], 'shadowed']);
    this.put(isObject(value) ? '{' : '[', path);
    this.last.frames.push(path);
    for (const [index, [key, child]] of entries.entries()) {
      const above = this.remark(isTall ? 20 : 4, isTall);
      if (isTall && above) this.line(indentation + unit + above, path);
      if (isTall && dice.percent(8)) this.line('', path);
      if (isTall) this.line(indentation + unit);
      else this.put((index > 0 ? gap : '') + above);
      this.last.frames.push(path);
      const isBare = this.hasComments && /^[a-z]+$/.test(key) && dice.percent(10);
      if (typeof key === 'string') this.put(`${isBare ? key : JSON.stringify(key)}:${gap}`, pathTo(path, key));
      this.value(child, pathTo(path, key), indentation + unit);
      this.last.frames.push(path);
      this.put(
        this.remark(3, false) + (index < entries.length - 1 || (this.hasComments && dice.percent(20)) ? ',' : ''),
      );
      if (isTall) this.put(this.remark(15, true).replace(/^\//, ' /'));
    }
    const closing = isTall ? this.remark(10, true) : '';
    if (closing) this.line(indentation + unit + closing, path);
    if (isTall) this.line(indentation, path);
    this.last.frames.push(path);
    return this.put(isObject(value) ? '}' : ']');
  }
}

/**
 * A file of that format that reads as the value, in a mix of styles. Each comment is `word` and a number. YAML files
 * that are given the same map as `spellings` spell a scalar alike wherever its spelling matters.
 */
export function randomText(dice, value, format, word = 'note', spellings) {
  const writer = format === 'yaml' ? new YamlWriter(dice) : new JsonWriter(dice, format === 'jsonc');
  Object.assign(writer, { word, spellings });
  if (format === 'yaml') writer.document(value);
  else writer.value(value, '$', '');
  return writer.finish();
}
