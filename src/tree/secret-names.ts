// Tells whether a setting's value is probably a secret. Masking a harmless value costs little, so a name with a secret's
// word in it counts, unless it ends in a word such as `file` or `length`. Some values look like secrets too.

/** These count even inside a longer word, as in `PGPASSWORD` and `SECRETKEY`. */
const SECRET_PART =
  /secret(?!ar)|(?<!max )token(?!i[sz])|passw(?:or)?d|passphrase|credential|(?:api|access|private|license|master|signing|encryption) ?key|(?:key|store|db|mail|smtp|admin|root|user)pass\b/;
const SECRET_WORD =
  /\b(?:pass|pwd|pw|psk|pat|salt|dsn|webhook)\b|\b(?:auth|authorization|keys?)(?: (?:\d+|dev|test|staging|prod|production|live|old|new|backup|base64))?$/;
const DESCRIBES_ONE =
  /\b(?:file|path|dir|length|size|ttl|timeout|expiry|expiration|enabled|required|type|name|header|endpoint|title|label|hint|placeholder|message|error|(?:public|primary|foreign|sort|partition) key)$/;

const SECRET_VALUES = [
  // A password, or a long token in place of the user, in a URL.
  /:\/\/(?:[^\s/:@]*:[^\s/@]+|[\w-]{20,})@/,
  // A connection string, or options such as `-Ddb.password=x`.
  /(?:password|pwd|secret|token|accountkey)=[^&;\s]/i,
  /PRIVATE KEY-----|^Bearer \S/,
  // The keys of Stripe, OpenAI, GitHub, GitLab, Slack, npm, AWS and Google, and a JSON Web Token.
  /\b(?:[sr]k_(?:live|test)_|sk-|gh[opsu]_|github_pat_|glpat-|xox[abp]-|npm_|AKIA|AIza|eyJ)[\w-]{16}/,
];

export function isSecretSetting(name: string, value: string): boolean {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/\d+/g, (digits) => (digits === '64' ? digits : ` ${digits}`))
    .replace(/[^a-z\d]+/gi, ' ')
    .trim()
    .toLowerCase();
  const isNamed = (SECRET_PART.test(words) || SECRET_WORD.test(words)) && !DESCRIBES_ONE.test(words);
  return value !== '' && (isNamed || SECRET_VALUES.some((pattern) => pattern.test(value)));
}
