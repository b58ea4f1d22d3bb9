// Settings files in random styles, each with the value that it stands for, and random changes of them.
import { madeObject, madeString } from '../../../src/change/made';

const AWKWARD = [...' \t\n\r"\'`\\#;!=:$[]{}%', ' #', ' ;', '${X}', '\\n', 'é', '語', '😀', 'a', 'b', 'c', '1'];

export function awkwardText(dice) {
  return Array.from({ length: dice.below(6) }, () => dice.pick(AWKWARD)).join('');
}

const COMMON = [
  ['plain', 'plain'],
  ['a b', 'a b'],
  ['', ''],
  ['x=1', 'x=1'],
];
const QUOTED = [
  ['" a # b "', ' a # b '],
  ['""', ''],
];

/** For each file name: how values are written and what they mean, the separators, and the comment markers. */
export const STYLES = {
  'a.env': {
    values: [...COMMON, ...QUOTED, ["'${X}\\t'", '${X}\\t'], ['"one\n# two"', 'one\n# two'], ['"a\\nb"', 'a\nb']],
    separators: ['=', ' = '],
    markers: ['#'],
    hasRemarks: true,
    prefixes: ['', 'export '],
  },
  'a.properties': {
    values: [...COMMON, ['one, \\\n   # two', 'one, # two'], ['\\u00e9\\\\', 'é\\'], ['\\ "a" ; b ', ' "a" ; b ']],
    separators: ['=', ' = ', ': ', ' ', '\t'],
    markers: ['#', '!'],
  },
  'a.ini': {
    values: [...COMMON, ...QUOTED, ['#fff', '#fff'], ['C:\\new', 'C:\\new']],
    separators: ['=', ' = ', ': '],
    markers: [';', '#'],
    hasRemarks: true,
    hasSections: true,
  },
  'setup.cfg': {
    values: [...COMMON, ['\n    a>=1; x\n    b', '\na>=1; x\nb'], ['"a" ; b', '"a" ; b']],
    separators: ['=', ' = ', ': '],
    markers: ['#', ';'],
    hasSections: true,
    needsSections: true,
  },
  '.gitconfig': {
    values: [...COMMON, ...QUOTED, ['a" ; "b\\t\\\\', 'a ; b\t\\'], ['one \\\ntwo', 'one two']],
    separators: ['=', ' = '],
    markers: ['#', ';'],
    hasRemarks: true,
    hasSections: true,
    needsSections: true,
    indentation: '\t',
  },
};

export function randomSettings(dice, fileName) {
  const style = STYLES[fileName];
  const [lines, value] = [[], {}];
  let count = 0;
  const note = () => `${dice.pick(style.markers)} note ${count++}`;
  const addTrivia = (indentation) => {
    for (let left = dice.percent(50) ? dice.below(4) : 0; left > 0; left--)
      lines.push(dice.percent(35) ? '' : indentation + note());
  };
  const addSettings = (group, indentation) => {
    for (let left = dice.below(4); left > 0; left--) {
      const [name, [written, meant]] = [`k${count++}`, dice.pick(style.values)];
      const remark = style.hasRemarks && written && dice.percent(25) ? ` ${note()}` : '';
      addTrivia(indentation);
      lines.push(
        indentation + dice.pick(style.prefixes ?? ['']) + name + dice.pick(style.separators) + written + remark,
      );
      group[name] = meant;
    }
  };
  if (!style.needsSections) addSettings(value, '');
  for (let left = style.hasSections ? 1 + dice.below(3) : 0; left > 0; left--) {
    // Python refuses a repeated section.
    const name = `s${fileName === 'setup.cfg' ? left : dice.below(4)}`;
    addTrivia('');
    lines.push(`[${name}]${dice.percent(15) ? ` ${note()}` : ''}`);
    addSettings((value[name] ??= {}), style.indentation ?? '');
  }
  addTrivia('');
  const text = lines.join('\n') + (lines.length > 0 && dice.percent(80) ? '\n' : '');
  return { text: text.replaceAll('\n', dice.pick(['\n', '\n', '\r\n'])), value };
}

/** Returns a random change of a revision, and makes the same change in `value`. New names start with `stem`. */
export function randomChange(dice, revision, value, stem = 'new', textOf = () => dice.pick(['v', 'v w', ''])) {
  const style = STYLES[revision.source.name];
  const root = revision.source.hierarchy.root();
  const sections = [...root.children()].filter(({ type }) => type === 'object');
  const container = dice.pick([root, ...sections]);
  const [group, children] = [container === root ? value : value[container.key()], [...container.children()]];
  const [node, before] = [dice.pick([...children, undefined]), dice.pick([...children, undefined])];
  const [name, text] = [`${stem}${dice.below(1e6)}`, textOf(dice)];
  const kind = node ? dice.pick(['set', 'set', 'remove', 'rename', 'move']) : 'insert';
  if (kind === 'insert') {
    const isSection = container === root && style.hasSections && (style.needsSections || dice.percent(50));
    group[name] = isSection ? { k: text } : text;
    const made = isSection ? madeObject([['k', madeString(text)]]) : madeString(text);
    return { kind, at: { container, before, name }, value: made };
  }
  if (kind === 'move') return { kind, node, to: { container, before, name: node.key() } };
  if (kind === 'set') {
    group[node.key()] = node.type === 'object' ? { [name]: text } : text;
    return { kind, node, value: node.type === 'object' ? madeObject([[name, madeString(text)]]) : madeString(text) };
  }
  if (kind === 'rename') group[name] = group[node.key()];
  delete group[node.key()];
  return { kind, node, name, takesComments: dice.percent(50) };
}
