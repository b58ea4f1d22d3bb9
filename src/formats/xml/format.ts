// read.ts decodes the text, the saxes library parses it, and scanner.ts records each node's
// position in a `NodeIndex`. doctype.ts and entities.ts handle the file's own entities, and never read other files.
// Names and values stay bytes until a node or a cursor asks xml-text.ts for them. The folder `splice` changes the text.
import { LIMITS } from '../../tree/limits';
import type { FormatDescriptor } from '../format';
import { declaredEncoding } from './declaration';

/** A declaration, a comment, a DOCTYPE or a tag, or a declaration in UTF-16 without a byte order mark. */
const XML_START = /^\s*<(?:[?!]|[A-Za-z_\x80-\xff])|^\0?<\0\?\0x/;
const HTML_START = /^\s*(?:<!--[^]*?-->\s*)?<(?:!doctype html|html)/i;

export const xml: FormatDescriptor<'xml'> = {
  name: 'xml',
  title: 'XML',
  description: 'pom, csproj, resx, plist and others',
  extensions: [
    ...['xml', 'svg', 'svgz', 'xsd', 'xsl', 'xslt', 'wsdl', 'xhtml', 'rss', 'atom', 'plist', 'xaml', 'resx', 'pom'],
    ...['csproj', 'vbproj', 'fsproj', 'vcxproj', 'nuspec', 'xlf', 'xliff', 'gpx', 'kml', 'osm'],
    ...[
      'props',
      'targets',
      'proj',
      'projitems',
      'shproj',
      'sqlproj',
      'wixproj',
      'slnx',
      'pubxml',
      'ruleset',
      'runsettings',
    ],
  ],
  languageIds: ['xml', 'xsl'],
  mostBytes: LIMITS.xmlBytes,
  exceedsJson: false,
  hasElements: true,
  excerpt: { format: 'json', languageId: 'xml', uncheckedLanguageId: 'xml', lineComment: '<!--' },
  declaredEncoding,
  sniff: (head) => XML_START.test(head) && !HTML_START.test(head),
  read: async (...file) => (await import('./read')).readXml(...file),
  readString: async () => (await import('./read')).readXmlString,
  layOut: async (...file) => (await import('./lay-out')).layOutXml(...file),
  splice: async (hierarchy, encoding) => new (await import('./splice/splice')).EditableXml(hierarchy, encoding),
};
