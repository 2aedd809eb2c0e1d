export function code(text: string): string {
  return `\`${text}\``;
}

/** Prettier would lay out a block that it knows the language of, so templates are given none that it knows. */
export function codeBlock(language: "console" | "diff" | "ini" | "sh" | "smarty", text: string): string {
  return `\`\`\`${language}\n${text}\n\`\`\``;
}

export function changeBlock(before: string, after: string): string {
  const signed = (sign: string, text: string): string => text.replace(/\n$/, "").replace(/^/gm, sign);
  return codeBlock("diff", `${signed("-", before)}\n${signed("+", after)}`);
}

/** A sentence from the code, in which `<` outside backticks is no markup. */
export function prose(text: string): string {
  return text.replace(/`[^`]*`|</g, (found) => (found === "<" ? "\\<" : found));
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  return [headings, headings.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
}
