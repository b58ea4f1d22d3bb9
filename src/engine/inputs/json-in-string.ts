import type { Row } from '../../protocol/rows';
import type { TreeNode } from '../../tree/node';

/** Whether a string holds a JSON object or array with something in it. The parser only judges, so no value is changed. */
function holdsJson(node: TreeNode): boolean {
  const text = node.type === 'string' ? (node.text() ?? '').trim() : '';
  if (!/^(?:\{\s*"|\[\s*[^\s\]])/.test(text) || !/[\]}]/.test(text[text.length - 1])) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function markJson(node: TreeNode, row: Row): Row {
  if (!holdsJson(node)) return row;
  row.notes.push('JSON: to queries and edits it is one string');
  return Object.assign(row, { holdsJson: true });
}
