// Smarty 2.6. Outside conditions it has no expressions, only arithmetic that starts with a variable and holds
// no blanks.

{{
  import { compilerTag, isApplicationTag, readTag } from "../smarty2/tags.ts";
  import * as values from "../smarty2/values.ts";
}}

{
  const resolve = (links) => operators.resolve(context, links);
  const modifier = (at, name, args, range) => classic.modifier(context, at, name, args, range);
}

// ---- Tags

// `object->method` is a tag of a registered object.
TagName
  = $(Name ("->" Name)?)

OtherTag
  = CompilerTag
  / raw:RawTag { return readTag(context, raw); }
  / "*" End { return tokens.statement("*", { type: "Comment", value: "" }); }
  / "*" value:$(!("*" _ End) .)* "*" { return tokens.statement("*", { type: "Comment", value }); }

// A compiler plugin gets the rest of its tag as it is, as in `{app_url /images/logo.gif}`.
CompilerTag
  = name:Name __ !(Word _ "=" / LoneQuote) &{ return isApplicationTag(context, name); } &([^;]+ End) text:Rest {
      return compilerTag(context, name, text);
    }

Print
  = &{ return repaired; } &[$(] value:Nested _ End { return statements.print(value); }
  / value:Value rest:(__ @Rest)? {
      if (rest) classic.ignored(context, rest);
      return statements.print(value);
    }

// ---- Attributes

AttributeName
  = Word

AttributeValue
  = @Value ValueEnd
  / parts:(Expansion / UnquotedStretch / QuotedWithin)+ &ValueEnd { return values.unquoted(context, parts.flat(2), span()); }

UnquotedStretch
  = raw:$(!Expansion [^"'= \t-\r])+ { return nodes.string(raw, span()); }

// Quotes in the middle of a value only protect blanks, and stay in the text.
QuotedWithin
  = &'"' @Character @(Expansion / !'"' @Character)* @Character
  / &"'" @Character @(Expansion / !"'" @Character)* @Character

Character
  = raw:$("\\"? .) { return nodes.string(raw, span()); }

// ---- Conditions

Condition
  = Nested

// A test takes the one operand before it.
Operand
  = first:PlainOperand words:(_ @TestWords)* {
      return words.reduce((links, each) => [tests.pastedTest(context, links, each)], first);
    }

PlainOperand
  = call:LooseMethodCall { return [call]; }
  / ![0-9-] @ValueLinks
  / operand:(Number / Parenthesized / PhpArray / Call / BareWord) { return [operand]; }

// A condition is pasted into PHP word by word, so there a method takes blanks, and any expression as an argument.
LooseMethodCall
  = head:VariableName steps:(KeyStep / @PropertyStep !(_ "("))* !MethodStep call:LooseMethodStep {
      return values.variable(context, head.name, head.range, [...steps, call]);
    }

LooseMethodStep
  = "->" name:Member _ args:Arguments { return nodes.step("->", name, span(), args); }

PhpArray
  = "array"i _ values:Arguments { return nodes.array(values.map((value) => nodes.arrayItem(value, null, nodes.outerRange(value))), span()); }

BareWord
  = !(OperatorWord WordEnd) word:Name { return nodes.phpWord(word, span()); }

Divisor
  = Value

DialectSign
  = to:TypeCast { return operators.cast(to, span()); }
  / Silence

DialectOperator
  = sign:$("|" / "xor"i WordEnd) { return operators.binary(sign, span()); }

// ---- Values

Value
  = links:ValueLinks { return resolve(links); }

ValueLinks
  = links:Arithmetic calls:Modifier* { return values.modifiedChain(context, links, calls); }
  / value:Constant calls:Modifier* { return [nodes.modified(value, calls)]; }

Constant
  = String / ConfigValue / SectionProperty / SignedNumber

Argument
  = @SignedNumber WordEnd
  / WordArgument
  / links:Arithmetic { return resolve(links); }
  / Constant

WordArgument
  = word:Word { return values.word(word, span()); }

Arithmetic
  = head:VariableOrUpdate tail:(ArithmeticOperator ArithmeticSign|..1| ArithmeticOperand)* {
      if (tail.length === 0) return head;
      values.checkEndOfArithmetic(context, span());
      return [head, tail];
    }

VariableOrUpdate
  = target:Variable sign:(@$("++" / "--") ![a-zA-Z0-9_$])? { return sign ? nodes.update(sign, false, target, span()) : target; }

ArithmeticOperator
  = sign:[-+*/%] { return operators.binary(sign, span()); }

ArithmeticSign
  = sign:[-+] { return operators.unary(sign, span()); }

ArithmeticOperand
  = Variable
  / Number
  / word:Name steps:KeyStep* { return values.wordInArithmetic(context, word, steps, span()); }

// Nothing may follow a method's arguments.
Variable
  = head:VariableName steps:(KeyStep / PropertyStep)* call:MethodStep? {
      return values.variable(context, head.name, head.range, call ? [...steps, call] : steps);
    }

KeyStep
  = DotStep
  / "[" key:(IndexNumber / BracketVariable / SectionIndex) "]" { return nodes.step("[", key, span()); }

BracketVariable
  = head:VariableName steps:(!".$" @DotStep)* { return values.variable(context, head.name, head.range, steps); }

PropertyStep
  = "->" name:Member !"(" { return nodes.step("->", name, span()); }

MethodStep
  = "->" name:Member "(" args:MethodArgument|.., _ "," _| ")" { return nodes.step("->", name, span(), args); }

Member
  = !"__" @MemberName
  / VariableName

MethodArgument
  = Descend @(value:Argument { depth--; return value; } / Ascend)

ConfigValue
  = "#" name:MemberName "#" { return nodes.configValue(name, span()); }

String
  = SingleQuoted
  / '"' parts:(Expansion / Stretch)* '"' { return values.quoted(parts, span()); }

Stretch
  = raw:$([^"\\$`]+ / "\\" . / !Expansion [$`])+ { return strings.stretch(context, raw, span()); }

// `$a`, `$a[0]`, `$a[row]`, and between backticks a whole variable.
Expansion
  = head:VariableName steps:ShortBracketStep* { return values.variable(context, head.name, head.range, steps); }
  / "`" &([^`(]+ "`") links:Arithmetic "`" { return resolve(links); }

ShortBracketStep
  = &("[" [a-zA-Z0-9]+ "]") @KeyStep
