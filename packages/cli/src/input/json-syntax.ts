import { type ParseOptions, printParseErrorCode, visit } from 'jsonc-parser';

/** Where a text stops being JSON. It never quotes the text, which may hold a password. */
export interface SyntaxFault {
  readonly offset: number;
  /** Counted from 1. */
  readonly line: number;
  readonly problem: string;
}

const PROBLEMS: Readonly<Record<string, string>> = {
  InvalidSymbol: 'a name or text lacks its double quotes, or a character is out of place',
  InvalidCommentToken: 'JSON has no comments',
  PropertyNameExpected: 'a name is missing, or the comma before it is one too many',
  ValueExpected: 'a value is missing, or the comma before it is one too many',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before it',
  CloseBraceExpected: 'a "}" is missing',
  CloseBracketExpected: 'a "]" is missing',
  EndOfFileExpected: 'more follows the end of the value',
  UnexpectedEndOfComment: 'a comment is not closed',
  UnexpectedEndOfString: 'a string is not closed',
};

const STRICT: ParseOptions = { disallowComments: true };
export const WITH_COMMENTS: ParseOptions = { allowTrailingComma: true };

/** `JSON.parse` does not always say where, so this reads the text again. */
export function firstFault(text: string, options = STRICT): SyntaxFault | undefined {
  let fault: SyntaxFault | undefined;
  try {
    visit(
      text,
      {
        onError(code, offset, _length, line) {
          const problem = PROBLEMS[printParseErrorCode(code)] ?? 'a number or a string is malformed';
          fault ??= { offset, line: line + 1, problem };
        },
      },
      options,
    );
  } catch {
    // The parser recurses, and so runs out of stack.
    fault ??= { offset: 0, line: 1, problem: 'it is nested too deeply' };
  }
  return fault;
}

/** Puts spaces in place of the comments, so that all else stays on its line. */
export function blankComments(text: string): string {
  let blanked = '';
  visit(text, {
    onComment(offset, length) {
      blanked +=
        text.slice(blanked.length, offset) + text.slice(offset, offset + length).replace(/[^\n]/g, ' ');
    },
  });
  return blanked + text.slice(blanked.length);
}

/** How many more brackets a line opens than it closes. A string cannot span lines, so each line stands alone. */
export function depthOf(line: string): number {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === '{' || character === '[') depth++;
    else if (character === '}' || character === ']') depth--;
  }
  return depth;
}
