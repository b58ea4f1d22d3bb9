import { asJsonValue, type Fragment } from '../../change/fragment';
import { scalarJson } from '../../formats/json/print/scalars';
import { isCollectionType } from '../../tree/types';
import { oneLine, shortened } from '../../tree/wording';

const PREVIEW_LENGTH = 60;

/** Returns the start of a value as one line of JSON-like text, including YAML tags. */
export function previewOf(top: Fragment): string {
  let text = '';
  const open: { entries: ReturnType<Fragment['entries']>; closer: string; isFirst: boolean }[] = [];
  const begin = (value: Fragment): void => {
    if (value.tag) text += `${value.tag} `;
    const [opener, closer] = value.type === 'array' ? '[]' : '{}';
    text += isCollectionType(value.type) ? opener : shortened(scalarJson(value.type, value.text), PREVIEW_LENGTH + 1);
    if (isCollectionType(value.type)) open.push({ entries: value.entries(), closer, isFirst: true });
  };
  begin(asJsonValue(top));
  for (let inner = open.at(-1); inner && text.length <= PREVIEW_LENGTH; inner = open.at(-1)) {
    const next = inner.entries.next();
    if (next.done) {
      text += open.pop()?.closer;
      continue;
    }
    const [name, value] = next.value;
    text += (inner.isFirst ? '' : ', ') + (name === undefined ? '' : `${name}: `);
    inner.isFirst = false;
    begin(value);
  }
  return oneLine(shortened(text, PREVIEW_LENGTH));
}
