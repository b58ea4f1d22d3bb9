// Tells from a setting's name whether its value is probably a secret. Masking a harmless value costs little, so a name
// is a secret's unless its last word shows that it only describes one.

const SECRET_WORD =
  /(?:secrets?|token|passw(?:or)?ds?|passphrase|credentials?|(?:api|access|private|license) ?keys?|(?:key|store)pass)\b|\b(?:pass|pwd|pw|psk|salt|dsn|webhook)\b|\b(?:auth|keys?)(?: \d+)?$|\bkey (?:dev|test|staging|prod|production|old|base64)$/;
const DESCRIBES_ONE =
  /\b(?:file|path|dir|length|size|ttl|timeout|expiry|expiration|enabled|required|type|name|header|endpoint|title|label|hint|placeholder|message|error|(?:public|primary|foreign|sort|partition) key)$/;
const PASSWORD_IN_URL = /:\/\/[^\s/:@]*:[^\s/@]+@|[?&;](?:password|pwd|accountkey)=[^&;]/i;

export function isSecretSetting(name: string, value: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/\d+/g, (digits) => (digits === '64' ? digits : ` ${digits}`))
    .replace(/[^a-z\d]+/gi, ' ')
    .trim()
    .toLowerCase();
  return value !== '' && ((SECRET_WORD.test(words) && !DESCRIBES_ONE.test(words)) || PASSWORD_IN_URL.test(value));
}
