import { jsonProblem } from '../payload.js';
import { depthOf, firstFault } from './json-syntax.js';
import type { Line } from './lines.js';

// The input is JSON Lines, documents that span several lines, or both. Some lines of such a document are JSON by
// themselves, and must never become messages. So from a line that leaves a bracket open, lines are held back until
// the bracket closes, or until they prove to be JSON Lines of which one was cut off.

/** One JSON value, or what is wrong with the line `number`. It ends at `lastLine`. */
export type Document = { readonly number: number; readonly lastLine: number } & (
  | { readonly text: string; readonly problem?: undefined }
  | { readonly problem: string; readonly text?: undefined }
);

/** After a damaged document nobody can tell where the next one starts, so the reading ends. */
export class DamagedDocument extends Error {
  readonly lastLine: number;

  constructor(start: number, { number, problem }: Fault, lastLine: number) {
    super(
      `line ${number}: ${problem}. Nothing from line ${start} on was published, as it may all be one document.`,
    );
    this.lastLine = lastLine;
  }
}

interface Fault {
  readonly number: number;
  readonly problem: string;
}

/** No line of JSON Lines starts so: with an indent, a closing bracket, a comma or a member's name. */
const INNER_START = /^(?:[\s\]},]|"[^"]*"\s*:)/;
/** What follows an item of a list or a member of an object. */
const AFTER_ITEM = /^\s*(?:[\]},]|"[^"]*"\s*:)/;

/**
 * Yields each value as soon as it is known to be whole. A bad line of JSON Lines has a `problem`, and spoils no
 * other. Throws `DamagedDocument`.
 * @param isFile Whether the next line can be read without waiting for someone to write it.
 */
export async function* readDocuments(
  lines: AsyncIterable<Line>,
  maxLength: number,
  isFile: boolean,
): AsyncGenerator<Document> {
  let held: HeldLines | undefined;
  /** A value that follows no good one waits for one more line, which shows whether it is inside a document. */
  let waiting: Document | undefined;
  let previous: Document | undefined;
  let looksAhead = isFile;

  for await (const line of lines) {
    const text = textOf(line);
    if (line.problem === undefined && text.trim() === '') continue;
    if (waiting) {
      if (AFTER_ITEM.test(text)) {
        const fault = { number: line.number, problem: 'it continues a document whose start is missing' };
        throw new DamagedDocument(waiting.number, fault, line.number);
      }
      yield waiting;
      waiting = undefined;
    }
    if (!previous && !held) looksAhead ||= /^\s/.test(text);

    let ready: Document[];
    if (held) {
      ready = held.add(line, maxLength);
    } else {
      const alone = byItself(line);
      const continues = alone.problem !== undefined && (depthOf(text) > 0 || /[,:[{]$/.test(text.trimEnd()));
      if (continues) held = new HeldLines(line, previous !== undefined && isRecord(previous));
      ready = continues ? [] : [alone];
    }
    for (const document of ready) {
      held = undefined;
      const isDoubtful = looksAhead && document.problem === undefined && previous?.text === undefined;
      if (isDoubtful && document === ready.at(-1)) waiting = document;
      else yield document;
      previous = document;
    }
  }
  if (waiting) yield waiting;
  if (held) yield* held.end();
}

/** The lines from one that is no whole value and that the next line may continue. */
class HeldLines {
  readonly #lines: Line[] = [];
  readonly #followsRecord: boolean;
  /** The depth at which the document ends. A first line that opens no bracket is inside one that is missing. */
  readonly #endDepth: number;
  #depth = 0;
  #length = 0;
  /** Whether a line is laid out as only a line of a document is. */
  #hasLayout = false;
  #mayBeInList = false;
  #valuesInARow = 0;

  constructor(line: Line, followsRecord: boolean) {
    this.#followsRecord = followsRecord;
    this.#keep(line);
    this.#endDepth = this.#depth > 0 ? 0 : this.#depth - 1;
  }

  /** Returns what the lines have turned out to be, or nothing while that is open. */
  add(line: Line, maxLength: number): Document[] {
    this.#keep(line);
    if (this.#depth <= this.#endDepth) return [this.#asDocument()];
    // No document has two values without a comma between them, but a list that someone typed may.
    const isJsonLines =
      !this.#hasLayout && this.#valuesInARow >= 2 && (this.#followsRecord || !this.#mayBeInList);
    if (isJsonLines) return this.#lines.map(byItself);
    if (this.#length <= maxLength) return [];
    throw this.#damaged({ number: line.number, problem: `the document is longer than ${maxLength} bytes` });
  }

  /** Returns what the lines are, given that the input ends here. */
  end(): Document[] {
    if (this.#lines.length > 1 && (this.#hasLayout || this.#mayBeCutDocument()))
      throw this.#damaged(this.#fault());
    return this.#lines.map(byItself);
  }

  #keep(line: Line): void {
    const text = textOf(line);
    const [depth, last] = [depthOf(text), text.trimEnd().at(-1)];
    const isInner = INNER_START.test(text) || (last === ',' && depth === 0);
    this.#hasLayout ||= last === '[' || (isInner && this.#lines.length > 0);
    // A document is parsed once, at its end, and not line by line.
    const isValue = !this.#hasLayout && byItself(line).problem === undefined;
    this.#valuesInARow = isValue ? this.#valuesInARow + 1 : 0;
    this.#mayBeInList ||= !isValue && text.includes('[');
    this.#depth += depth;
    // A first line that is too long may still fail alone.
    if (line.problem === undefined || this.#lines.length > 0) this.#length += text.length + 1;
    this.#lines.push(line);
  }

  #mayBeCutDocument(): boolean {
    const starts = new Set(this.#lines.map((line) => textOf(line)[0]));
    if (this.#followsRecord && starts.size === 1) return false;
    // As a list, so that items whose opening bracket is missing count too.
    const list = `[${this.#text()}`;
    const fault = firstFault(list);
    // A line that was cut off shows as a fault in itself or in the next line.
    return !fault || fault.offset >= list.length || fault.line > 2;
  }

  #asDocument(): Document {
    const text = this.#text();
    if (this.#unreadable() || jsonProblem(text)) throw this.#damaged(this.#fault());
    return { number: this.#firstLine, lastLine: this.#lastLine, text };
  }

  #fault(): Fault {
    const unreadable = this.#unreadable();
    if (unreadable) return unreadable;
    const text = this.#text();
    const fault = firstFault(text);
    if (!fault) return { number: this.#firstLine, problem: `it is not JSON: ${jsonProblem(text)}` };
    const problem = fault.offset < text.length ? fault.problem : 'the input ends before the document does';
    return { number: this.#lines[fault.line - 1]?.number ?? this.#lastLine, problem };
  }

  #unreadable(): Fault | undefined {
    return this.#lines.find((line) => line.problem !== undefined);
  }

  #damaged(fault: Fault): DamagedDocument {
    return new DamagedDocument(this.#firstLine, fault, this.#lastLine);
  }

  #text(): string {
    return this.#lines.map(textOf).join('\n').trim();
  }

  get #firstLine(): number {
    return (this.#lines[0] as Line).number;
  }

  get #lastLine(): number {
    return (this.#lines.at(-1) as Line).number;
  }
}

function byItself(line: Line): Document {
  const place = { number: line.number, lastLine: line.number };
  if (line.problem !== undefined) return { ...place, problem: line.problem };
  const text = line.text.trim();
  const problem = jsonProblem(text);
  return problem ? { ...place, problem: `it is not JSON: ${problem}` } : { ...place, text };
}

/** Whether it is a good line of JSON Lines. */
function isRecord({ problem, number, lastLine }: Document): boolean {
  return problem === undefined && number === lastLine;
}

function textOf(line: Line): string {
  return line.problem === undefined ? line.text : line.undecoded;
}
