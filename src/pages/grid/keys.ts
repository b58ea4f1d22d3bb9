/** Names a key with its modifiers, as in `ctrl+shift+z`. Cmd counts as Ctrl. */
export function chordOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // On a Mac, Alt changes the letter that a key gives.
  const name = altKey ? code.replace(/^Key/, '') : key;
  return `${ctrlKey || metaKey ? 'ctrl+' : ''}${altKey ? 'alt+' : ''}${shiftKey ? 'shift+' : ''}${name.toLowerCase()}`;
}

/** Whether a key starts a text: a character, an accent, or the first key of an input method. */
export function isTyping(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, altKey } = event;
  const isCommand = (ctrlKey || metaKey || altKey) && !event.getModifierState('AltGraph');
  return !isCommand && ([...key].length === 1 || ['Dead', 'Process'].includes(key));
}
