/** Reads the code that a page of the docs shows. */

/** The fenced blocks of a Markdown text, in order. */
export function blocksIn(text: string): { language: string; code: string }[] {
  return Array.from(
    text.matchAll(/^```(\w*)\n(.*?)^```/gms),
    ([, language, code]) => ({ language, code }),
  );
}

/** The code of those in one language. */
export function codeIn(text: string, language: string): string[] {
  return blocksIn(text).filter((block) => block.language === language)
    .map(({ code }) => code);
}
