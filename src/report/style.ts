import { createRequire } from "node:module";
import type Picocolors from "picocolors";
import { printable } from "../diagnostics/code-frame.ts";
import type { Severity } from "../diagnostics/diagnostic.ts";

type Paint = (text: string) => string;

export type Style = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow" | "cyan", Paint>>;

const unpainted: Paint = (text) => text;

export const PLAIN: Style = {
  bold: unpainted,
  dim: unpainted,
  red: unpainted,
  green: unpainted,
  yellow: unpainted,
  cyan: unpainted,
};

export function colourStyle(): Style {
  return (createRequire(import.meta.url)("picocolors") as typeof Picocolors).createColors(true);
}

export function paintFor(severity: Severity, style: Style): Paint {
  return { error: style.red, warning: style.yellow, note: style.cyan }[severity];
}

/** A name or a message, which may quote a template, as harmless text on one line. */
export function oneLine(text: string): string {
  return printable(text).replaceAll("\n", "\u240a").replaceAll("\t", " ");
}

export function clipped(text: string, width: number): string {
  return text.length > width ? `${text.slice(0, Math.max(width - 1, 0)).toWellFormed()}…` : text;
}

export function indented(text: string, indent = "  "): string {
  return text.replace(/^(?=.)/gm, indent);
}
