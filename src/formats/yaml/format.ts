import { LIMITS } from '../../tree/limits';
import type { FormatDescriptor } from '../format';

const BLANK_OR_COMMENT_LINES = /^(?:[ \t]*(?:#[^\r\n]*)?(?:[\r\n]|$))+/;
/** Matches a directive, a document marker, a tag, an anchor, a list item or template code. */
const MARKER = /^\s*(?:%(?:YAML|TAG)|[!&]\S|(?:---|[-?])(?:\s|$)|\{[{%])/;
/** Matches a key, unless it holds `=`. A line such as `GREETING=note: hello` is more likely from a .env file. */
const KEY = /^\s*(?:"[^"\r\n]*"[ \t]*|'[^'\r\n]*'[ \t]*|<<|[^\s"'[{<;][^=:\r\n]*):(?:\s|$)/;

export const yaml: FormatDescriptor<'yaml'> = {
  name: 'yaml',
  title: 'YAML',
  description: '',
  extensions: ['yaml', 'yml'],
  languageIds: [
    'yaml',
    'dockercompose',
    'github-actions-workflow',
    'ansible',
    'azure-pipelines',
    'home-assistant',
    'helm',
  ],
  alsoReads: 'json',
  documentSeparator: '---\n',
  mostBytes: LIMITS.yamlBytes,
  isCostly: true,
  exceedsJson: true,
  hasTags: true,
  excerpt: { format: 'yaml', languageId: 'yaml', uncheckedLanguageId: 'yaml', lineComment: '#' },
  sniff(head) {
    const content = head.replace(BLANK_OR_COMMENT_LINES, '');
    return MARKER.test(content) || KEY.test(content);
  },
  read: async (name, bytes, _task, options) => (await import('./yaml-source')).readYaml(name, bytes, options),
  readString: async () => (await import('./yaml-source')).readYamlString,
  print: async (out) => (await import('./print/printer')).yamlDocument(out),
  layOut: async (...file) => (await import('./lay-out')).layOutYaml(...file),
  splice: async (...file) => (await import('./splice/splice')).editableYaml(...file),
};
