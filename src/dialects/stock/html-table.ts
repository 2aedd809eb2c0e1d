import type { Bytes } from "../../php/bytes.ts";
import { isNumeric, toArray, toBool, toBytes, toInt } from "../../php/convert.ts";
import { binary } from "../../php/operators.ts";
import { checkStringSize, type PhpRuntime } from "../../php/runtime.ts";
import { PhpArray, type Value } from "../../php/value.ts";
import type { FunctionPlugin } from "../plugin.ts";
import { Attributes } from "./attributes.ts";
import type { Conventions } from "./conventions.ts";
import { call } from "./php-calls.ts";

const DEFAULT_COLUMNS = 3;

/** `cols` is a number, or the columns' headings. */
function readHeadings(columns: Value, php: PhpRuntime): PhpArray | undefined {
  if (!toBool(columns)) return undefined;
  if (columns instanceof PhpArray) return columns;
  return typeof columns === "string" && !isNumeric(columns, php)
    ? PhpArray.list(columns.split(","))
    : undefined;
}

function divideUp(count: number, by: number, php: PhpRuntime): number {
  return Number(toInt(call(php, "ceil", binary("/", count, by, php)), php));
}

/** The opening tag of a row or a cell, whose attributes may be a list to go round. */
function openTag(name: string, position: number, attributes: Attributes): Bytes {
  const { php } = attributes;
  let extra = attributes.value(`${name}_attr`) ?? null;
  if (extra instanceof PhpArray)
    extra = extra.get(toInt(binary("%", position, extra.size, php), php)) ?? null;
  return toBool(extra) ? `<${name} ${toBytes(extra, php)}>` : `<${name}>`;
}

function headHtml(headings: PhpArray, count: number, attributes: Attributes): Bytes {
  let html = "<thead><tr>\n";
  for (let column = 0; column < count; column++) {
    html += `${openTag("th", column, attributes)}${toBytes(headings.get(column) ?? null, attributes.php)}</th>\n`;
    checkStringSize(html.length, attributes.php);
  }
  return `${html}</tr></thead>\n`;
}

export function smartyTable({ complain }: Conventions): FunctionPlugin {
  return (values, { php }) => {
    const attributes = new Attributes(values, php);
    const loop = attributes.value("loop") ?? null;
    if (loop === null) return complain("html_table: missing 'loop' parameter", php);
    const cells = toArray(loop, php);
    const headings = readHeadings(attributes.value("cols") ?? null, php);
    const hasColumns = attributes.flag("cols");
    let columns = headings?.size ?? (hasColumns ? attributes.integer("cols") : undefined) ?? DEFAULT_COLUMNS;
    let rows = attributes.integer("rows") ?? 0;
    if (!attributes.flag("rows")) rows = divideUp(cells.size, columns, php);
    else if (!hasColumns) columns = divideUp(cells.size, rows, php);
    php.spend("steps", Math.max(rows, 0) * Math.max(columns, 1));

    const goesRight = (attributes.text("hdir") ?? "right") === "right";
    const goesDown = (attributes.text("vdir") ?? "down") === "down";
    const fillsRows = (attributes.text("inner") ?? "cols") === "cols";
    const padding = attributes.text("trailpad") ?? "&nbsp;";
    const caption = attributes.filledText("caption");

    let html = `<table ${attributes.text("table_attr") ?? 'border="1"'}>\n`;
    if (caption !== undefined) html += `<caption>${caption}</caption>\n`;
    if (headings) {
      html += headHtml(
        goesRight ? headings : toArray(call(php, "array_reverse", headings), php),
        columns,
        attributes,
      );
    }
    html += "<tbody>\n";
    for (let row = 0; row < rows; row++) {
      html += `${openTag("tr", row, attributes)}\n`;
      const y = goesDown ? row : rows - 1 - row;
      for (let column = 0; column < columns; column++) {
        const x = goesRight ? column : columns - 1 - column;
        const index = fillsRows ? y * columns + x : x * rows + y;
        const content = index < cells.size ? toBytes(cells.get(index) ?? null, php) : padding;
        html += `${openTag("td", column, attributes)}${content}</td>\n`;
        checkStringSize(html.length, php);
      }
      html += "</tr>\n";
      checkStringSize(html.length, php);
    }
    return `${html}</tbody>\n</table>\n`;
  };
}
