const NOT_ASCII = /[\u0080-\uffff]/;

/** The same text for spellings that differ only in case or normal form. Going through capitals joins ß with ss. */
export function folded(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text.normalize('NFKC').toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}
