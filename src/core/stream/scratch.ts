/** What Node's `Buffer` adds to a `Uint8Array`. It is used where present, and never imported. */
interface NativeBytes extends Uint8Array {
  write(text: string, offset: number, encoding: 'latin1' | 'utf16le' | 'utf8'): number;
  /** What `write` calls after checking its arguments, which for a short text is a third of the time. */
  latin1Write?(text: string, offset: number, length: number): number;
  /** Likewise for `toString`. */
  latin1Slice?(start: number, end: number): string;
  toString(encoding?: 'latin1' | 'utf8', start?: number, end?: number): string;
}

const NativeBuffer = (globalThis as { Buffer?: { from(buffer: ArrayBufferLike): NativeBytes } }).Buffer;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Reading a word at the terminator must stay inside the buffer. */
const PADDING = 32;
const LARGEST_KEPT = 1 << 18;
const BLOCK = 1 << 13;

/** A reusable block of memory, with the views that scanning and writing need. */
export class Scratch {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly clamped: Uint8ClampedArray;
  readonly native: NativeBytes | undefined;

  private static small: Scratch | undefined;
  /** A large block is worth reusing while documents keep coming, but must not outlive them. */
  private static large: WeakRef<Scratch> | undefined;

  constructor(size: number) {
    this.bytes = new Uint8Array(size);
    this.view = new DataView(this.bytes.buffer);
    this.clamped = new Uint8ClampedArray(this.bytes.buffer);
    this.native = NativeBuffer?.from(this.bytes.buffer);
  }

  /** A block of at least `size` bytes that nothing else is using, so a handler may call the mapper again. */
  static take(size: number): Scratch {
    const { small } = Scratch;
    if (small && small.bytes.length >= size) {
      Scratch.small = undefined;
      return small;
    }
    const large = size > LARGEST_KEPT ? Scratch.large?.deref() : undefined;
    if (!large || large.bytes.length < size)
      return new Scratch(size > LARGEST_KEPT ? size : 2 << (31 - Math.clz32((size - 1) | 511)));
    Scratch.large = undefined;
    return large;
  }

  /** The text of some of the bytes. `latin1` is quicker, and may only be asked of ASCII. */
  decode(encoding: 'utf8' | 'latin1', start: number, end: number): string {
    if (encoding === 'latin1' && this.native?.latin1Slice) return this.native.latin1Slice(start, end);
    return this.native?.toString(encoding, start, end) ?? decoder.decode(this.bytes.subarray(start, end));
  }

  /** Writes well-formed text as UTF-8 at `at`, where there must be room, and returns the offset after it. */
  encode(text: string, at: number): number {
    return (
      at +
      (this.native ? this.native.write(text, at, 'utf8') : encoder.encodeInto(text, this.bytes.subarray(at)).written)
    );
  }

  release(): void {
    if (this.bytes.length > LARGEST_KEPT) Scratch.large = new WeakRef(this);
    else if (this.bytes.length > (Scratch.small?.bytes.length ?? 0)) Scratch.small = this;
  }
}

/** A scratch block with the text as `narrowInto` puts it. */
export function narrow(text: string): Scratch {
  const scratch = Scratch.take(text.length + PADDING);
  narrowInto(scratch, text);
  return scratch;
}

/**
 * Puts one byte for each UTF-16 code unit of the text, then a zero. ASCII stands for itself and anything else is at
 * least 0x80, which is all that the grammar needs. Bytes can be scanned four at a time, and offsets match the string's.
 */
export function narrowInto(scratch: Scratch, text: string): void {
  const { bytes, native } = scratch;
  if (!native) for (let at = 0; at < text.length; at++) bytes[at] = Math.min(text.charCodeAt(at), 0xff);
  else if (/[^\0-\xff]/.test(text)) clampUnits(text, scratch);
  else if (native.latin1Write) native.latin1Write(text, 0, text.length);
  else native.write(text, 0, 'latin1');
  bytes[text.length] = 0;
}

/** V8 makes a slice of this many characters, or more, a view of the whole string. */
export const SHORTEST_VIEW = 13;

/** The same text, such that it keeps no longer string alive. Slicing a concatenation first copies it into one piece. */
export const detached = (text: string): string => (text.length < SHORTEST_VIEW ? text : ` ${text}`.slice(1));

let wide: { native: NativeBytes; units: Uint16Array } | undefined;

/** A Latin-1 copy would keep only the low byte of a code unit, which could pass for ASCII. A clamped array saturates. */
function clampUnits(text: string, { clamped }: Scratch): void {
  if (!wide) {
    const units = new Uint16Array(BLOCK);
    wide = { native: NativeBuffer!.from(units.buffer), units };
  }
  const { native, units } = wide;
  // The subject of the last match stays alive until there is another.
  /^/.test('');
  for (let start = 0; start < text.length; start += BLOCK) {
    const count = native.write(text.slice(start, start + BLOCK), 0, 'utf16le') >> 1;
    clamped.set(count === BLOCK ? units : units.subarray(0, count), start);
  }
}
