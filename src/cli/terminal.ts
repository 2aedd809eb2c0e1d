import { fstatSync, writeSync } from "node:fs";
import { isSystemError, onDisk } from "../project/errors.ts";
import { PLAIN, type Style, colourStyle } from "../report/style.ts";

export interface Stream {
  readonly isTerminal: boolean;
  readonly width: number;
  write(content: string | Uint8Array): void;
}

/** All that a command knows of the world it prints to. */
export interface Terminal {
  readonly out: Stream;
  readonly err: Stream;
  readonly env: Readonly<Record<string, string | undefined>>;
}

const WIDTH_OF_A_PIPE = 120;

/** Returns false once the reader has gone, as `head` does. */
function writeAll(descriptor: number, bytes: Uint8Array): boolean {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const code = isSystemError(error) ? error.code : undefined;
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return false;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return true;
}

/** A pipe or a file is written directly: Node's streams take long to load, and report a closed pipe too late. */
function processStream(descriptor: number, name: "stdout" | "stderr"): Stream {
  if (fstatSync(descriptor).isCharacterDevice() && process[name].isTTY) {
    const stream = process[name];
    return {
      isTerminal: true,
      width: stream.columns || WIDTH_OF_A_PIPE,
      write: (content) => void stream.write(content),
    };
  }
  let isOpen = true;
  return {
    isTerminal: false,
    width: WIDTH_OF_A_PIPE,
    write(content) {
      const bytes = typeof content === "string" ? Buffer.from(content) : content;
      if (isOpen) isOpen = onDisk("write", name, () => writeAll(descriptor, bytes));
    },
  };
}

export function processTerminal(): Terminal {
  return { out: processStream(1, "stdout"), err: processStream(2, "stderr"), env: process.env };
}

/** `wanted` is `--color` or `--no-color`, which come before NO_COLOR and FORCE_COLOR. */
export function styleFor(stream: Stream, { env }: Terminal, wanted?: boolean): Style {
  const byEnvironment = env.NO_COLOR ? false : env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : undefined;
  return (wanted ?? byEnvironment ?? (stream.isTerminal && env.TERM !== "dumb")) ? colourStyle() : PLAIN;
}

/** Prints text for people. GitHub's runner obeys commands in a log, so there no quoted line may look like one. */
export function say(stream: Stream, { env }: Terminal, text: string): void {
  stream.write(env.GITHUB_ACTIONS ? text.replace(/##(?=\[)|(?<=^[^\S\n]*):(?=:)/gm, "$&\u200b") : text);
}
