import { membersOf } from './members';
import { contentOf, type YamlContent, type YamlMap, type YamlSequence } from './model';

interface Frame {
  collection: YamlMap | YamlSequence;
  next: number;
  isAliased: boolean;
}

/** Whether aliases add more than `budget` nodes below `top`. Counting stops at the budget, so the answer is quick. */
export function exceedsAliasBudget(top: YamlContent, hasLoops: boolean, budget: number): boolean {
  if (top.kind === 'scalar') return false;
  const frames: Frame[] = [{ collection: top, next: 0, isAliased: false }];
  const ancestors = new Set<YamlContent>([top]);
  for (let added = 0; frames.length > 0;) {
    const frame = frames[frames.length - 1];
    const { collection } = frame;
    const member = collection.kind === 'map' ? membersOf(collection).at(frame.next) : undefined;
    const child = collection.kind === 'map' ? member?.value : collection.items.at(frame.next);
    frame.next++;
    if (!child) {
      frames.pop();
      if (hasLoops) ancestors.delete(collection);
      continue;
    }
    const isAdded = frame.isAliased || (member !== undefined && member.owner !== collection);
    if (isAdded && ++added > budget) return true;
    const content = contentOf(child);
    if (content.kind === 'scalar' || (hasLoops && ancestors.has(content))) continue;
    if (hasLoops) ancestors.add(content);
    frames.push({ collection: content, next: 0, isAliased: isAdded || child.kind === 'alias' });
  }
  return false;
}
