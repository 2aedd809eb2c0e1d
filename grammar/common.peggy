// The rules that all dialects share. Each dialect adds `Tag`, `Expression` and `Modifier`.
//
// Text, comments and literal blocks are the scanner's business (src/parse/*/scanner.ts), because the engines
// find them with plain searches for delimiters that the site chooses. The grammar reads every tag.

{{
  import * as defects from "../../diagnostics/catalogue/engine-defects.ts";
  import * as nodes from "../nodes.ts";
  import * as operators from "../operators.ts";
  import { failToRead } from "../reader.ts";
  import * as statements from "../statements.ts";
  import * as strings from "../strings.ts";
  import * as tokens from "../tokens.ts";

  const LONG_TAG = 100_000;
  const WEIGHT_IN_LONG_TAG = 4;
}}

{
  let context, scan, left, right, limits, repaired, source, tag, depth, unreadable;

  // Only these functions touch Peggy's own state.

  /** The parsers are made once, not for each file, so every start rule begins with this. */
  function begin() {
    ({ context, scan } = options);
    ({ left, right, limits, repaired } = context);
    source = input;
    tag = { start: 0, input };
    depth = 0;
    return true;
  }

  /** Runs after each parse, so that no file outlives it. */
  function release() {
    context = scan = source = tag = unreadable = undefined;
  }

  /** What the current rule has matched. Every node takes one, so this also bounds the size of the tree. */
  function span() {
    const range = { start: peg$savedPos, end: peg$currPos };
    // What is made on the way to a tag's nodes stays in memory until the tag ends.
    context.countNode(range, range.end - tag.start > LONG_TAG ? WEIGHT_IN_LONG_TAG : 1);
    return range;
  }

  /**
   * Moves to the last character of the next tag's left delimiter. Where the engine cuts a tag out before it
   * reads it, `input` ends with the tag.
   */
  function enterNextTag() {
    tag = scan(peg$currPos);
    if (tag === undefined) return false;
    input = tag.input;
    peg$currPos = tag.start + left.length - 1;
    return true;
  }

  function leaveLastTag() {
    input = source;
    peg$currPos = source.length;
    return true;
  }

  function here() {
    return peg$currPos;
  }

  /** The first character nearly always decides, which spares a call of `startsWith`. */
  function isAt(delimiter) {
    if (peg$currPos >= source.length || source.charCodeAt(peg$currPos) !== delimiter.charCodeAt(0)) return false;
    return delimiter.length === 1 || source.startsWith(delimiter, peg$currPos);
  }

  function pass(delimiter) {
    if (!isAt(delimiter)) return false;
    peg$currPos += delimiter.length;
    return true;
  }

  /** Moves to the last character of a delimiter, so that Peggy can see that the rule consumes something. */
  function reachEndOf(delimiter) {
    if (!isAt(delimiter)) return false;
    peg$currPos += delimiter.length - 1;
    return true;
  }

  function finishTag(token) {
    context.longestTag = Math.max(context.longestTag, peg$currPos - tag.start);
    context.add(token, { start: tag.start, end: peg$currPos });
  }

  function giveUp() {
    failToRead(context, tag, Math.max(peg$maxFailPos, peg$currPos));
  }
}

// The empty action keeps the parser from collecting a value for each tag.
Template
  = &{ return begin(); } (&{ return enterNextTag(); } . (WholeTag / Unreadable))* &{ return leaveLastTag(); } {}

WholeTag
  = token:Tag { finishTag(token); }

Unreadable
  = &{ giveUp(); }

DefaultModifiers
  = &{ return begin(); } calls:Modifier+ !. { return nodes.filter(calls); }
  / &{ context.refuse(undefined, `\`${source.slice(1)}\` is not a chain of modifiers`); }

// Every rule that can lead back to itself goes through this one. It remembers where it has failed, or each
// level around an unreadable expression could try it twice.
Nested
  = !{ return unreadable?.has(here()); }
    Descend @(value:Expression { depth--; return value; } / &{ return (unreadable ??= new Set()).add(here()); } Ascend)

Descend
  = &{ return ++depth <= limits.nesting || context.exceed("nesting", span()); }

// Never matches.
Ascend
  = &{ depth--; return false; } .

Parenthesized
  = "(" _ inner:Nested _ ")" { return nodes.parenthesized(inner, span()); }

Arguments
  = "(" _ @Nested|.., _ "," _| _ ")"

TypeCast
  = "(" @$("integer"i / "int"i / "boolean"i / "bool"i / "float"i / "double"i / "real"i / "string"i / "binary"i / "array"i / "object"i) ")"

SingleQuoted
  = "'" raw:$([^'\\]+ / "\\" .)* "'" { return strings.singleQuoted(context, raw, span()); }

Word
  = $[a-zA-Z0-9_]+

Name
  = $([a-zA-Z_] [a-zA-Z0-9_]*)

// `Type` or `Name\Space\Type`
ClassName
  = "\\"? @$Name|1.., "\\"|

WordEnd
  = ![a-zA-Z0-9_]

Digits
  = $[0-9]+

HexNumber
  = $("0" [xX] [0-9a-fA-F]+)

_
  = [ \t-\r]*

__
  = [ \t-\r]+
