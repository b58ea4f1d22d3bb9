import { nextInOrder } from '../../../src/tree/linked-cursor';
import { Task } from '../../../src/tree/task';
import { modelOf, randomChange } from '../change/random-changes';
import { revisionOf } from '../change/support';

/** Git knows no line end of a lone CR, and a marker needs a line end before it. */
export function inGitsLines(text) {
  return text.replace(/\r(?!\n)/g, '\n').replace(/(?<!\n)$/, (_, _at, all) => (all.includes('\r') ? '\r\n' : '\n'));
}

/** Changes a text as a person might: some values, and then a comment. */
export async function randomSide(dice, format, text, value, word) {
  let revision = await revisionOf(`a.${format}`, text);
  const [model, settled] = [modelOf(value), []];
  const changes = Array.from({ length: 1 + dice.below(3) }, () =>
    randomChange(dice, revision, model, settled, text.includes('shadowed')),
  );
  revision = await revision.apply(changes, new Task());
  const { source } = revision;
  const nodes = [];
  for (let node = source.hierarchy.root(); node; node = nextInOrder(node, source.hierarchy.root())) nodes.push(node);
  const node = dice.pick(nodes);
  if (format === 'json' || dice.percent(40)) return revision.text;
  const comments = source.commentsAround(node);
  const mark = `${source.marker} ${word}`;
  const changed = {
    ...comments,
    marker: source.marker,
    ...(dice.percent(50) ? { above: [...comments.above, mark] } : { beside: ` ${mark}` }),
  };
  return (await revision.apply([{ kind: 'comment', node, comments: changed }], new Task())).text;
}
