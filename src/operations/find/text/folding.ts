const NOT_ASCII = /[\u0080-\uffff]/;

/** Folds text, so that case and Unicode normal form make no difference. The step through upper case turns ß into ss. */
export function folded(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text.normalize('NFKC').toLowerCase().toUpperCase().toLowerCase().replaceAll('ς', 'σ').normalize('NFC');
}
