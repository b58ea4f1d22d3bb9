import { descriptorOf } from '../../formats/registry';
import type { Format } from '../../tree/hierarchy';

export type Example = [query: string, meaning: string];

const IN_DOCUMENTS: Example[] = [
  ['image: redis', 'a member with part of its value'],
  ['key == "name"', 'by key, value, type(), depth(), path(), count() or tag()'],
  ['@.price > 10 && @.status != "sold"', 'records, by their members'],
  ['value =~ /^https?:/i', 'a regular expression'],
  ['under(key == "spec") && type == "number"', 'anywhere below an ancestor'],
  ['$..items[?@.price < 5].name', 'JSONPath'],
];

const IN_ELEMENTS: Example[] = [
  ["//dependency[artifactId='junit']/version", 'XPath'],
  ['dependency/version', 'the last steps of a path'],
  ['key == "item" && @.price > 10', 'elements, by a child or an attribute'],
  ['key == "@href"', 'attributes; a piece of text is #text'],
  ['value =~ /^https?:/i', 'a regular expression'],
  ['under(key == "build") && type == "string"', 'anywhere below an ancestor'],
  ["$..item[?@['@id'] == 'a'].name", 'JSONPath, on the JSON form'],
];

const IN_FOLDERS: Example[] = [
  ['*.yaml', 'names by glob'],
  ['size > 10MB', 'large files'],
  ['modified > "2026-01-01"', 'files changed since a date'],
  ['type == "folder" && count() == 0', 'empty folders'],
  ['under(key == "test") && endsWith(key, ".json")', 'anywhere below an ancestor'],
];

const IN_ROWS: Example[] = [
  ['count() == 0', 'rows without children'],
  ['depth() <= 2', 'the top two levels'],
  ['under(key == 7)', 'everything below the row with that id'],
  ['@.status == "open"', 'rows, by a column'],
];

export function examplesFor(format: Format | undefined, inside: boolean): Example[] {
  if (format === 'folder' && !inside) return IN_FOLDERS;
  if (descriptorOf(format)?.hasElements) return IN_ELEMENTS;
  return format === 'table' || format === 'provider' ? IN_ROWS : IN_DOCUMENTS;
}

/** The hint to use `--inside` is left out, as the box and Results offer that as a switch. */
export function suitsTheEditor(hint: string): boolean {
  return !/--inside|--each-document/.test(hint);
}
