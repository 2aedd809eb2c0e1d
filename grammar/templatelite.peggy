// Template Lite 2.10, and what its forks add. The engine picks the values out of a tag with a pattern, joins
// them, and passes over whatever lies between.

{{
  import { readTag } from "../templatelite/tags.ts";
  import * as values from "../templatelite/values.ts";
}}

{
  const resolve = (links) => operators.resolve(context, links);
  const refused = (form, value) => values.refused(context, form, span(), value);
  const modifier = (at, name, args, range) => values.modifier(context, at, name, args, range);
}

// ---- Tags

TagName
  = Name

OtherTag
  = "while" __ test:Condition { return statements.opensWhile(test); }
  / !("while" WordEnd) raw:RawTag { return readTag(context, raw); }

Print
  = &{ return repaired; } &[$#%'"(!-] value:Expression _ End { return statements.print(value); }
  / value:(PrintedValues / @StaticMember _ End) { return statements.print(value); }

// `$a, $b`, `$a." ".$b`. After a blank without a comma or a dot, the rest of the tag is dropped.
PrintedValues
  = (&((!Starter .)* ValueStart) Skipped)? head:Value tail:(Gap @(Value / JoinedWord))* PrintEnd { return values.joined(context, head, tail); }

Gap
  = (_ [,.] _)? Skipped?

PrintEnd
  = (_ [,.])? (_ "`")? _ rest:Rest? { if (rest) classic.ignored(context, rest); }

// What the engine's pattern passes over on its way to the next value.
Skipped
  = "`"+ &Starter
  / ![ \t-\r] (!Starter .)+ &Starter { classic.ignored(context, span()); }

Starter
  = ValueStart / [a-zA-Z_]

JoinedWord
  = word:$[a-zA-Z_]+ {
      context.report(defects.surprisingMeaning, span(), `joins the word \`${context.excerpt(span())}\` to the value before it`);
      return nodes.phpWord(word, span());
    }

// ---- Attributes

AttributeName
  = $[^"'= \t-\r]+

AttributeValue
  = &{ return repaired; } @Arithmetic ValueEnd
  / &((!ValueStart [^= \t-\r])* ValueStart)
    head:(SkippedInAttribute? @Value) tail:(SkippedInAttribute? @Value)* SkippedInAttribute? ValueEnd {
      return values.joined(context, head, tail);
    }
  / @PhpExpression ValueEnd

SkippedInAttribute
  = [.,`]+ (&ValueStart / ValueEnd)
  / (!ValueStart [^= \t-\r])+ { classic.ignored(context, span()); }

ValueStart
  = "$" [a-zA-Z0-9_] / ["'] / "#" Word [#[] / "%" Word "." Word "%"

Arithmetic
  = head:ArithmeticOperand tail:(ArithmeticOperator ArithmeticOperand)+ { return resolve([head, tail]); }

ArithmeticOperand
  = Value / SignedNumber

ArithmeticOperator
  = sign:[-+*/%] { return operators.binary(sign, span()); }

// A value without a variable or a string reaches PHP as it is written.
PhpExpression
  = head:PhpOperand tail:((ArithmeticOperator / Dot) PhpOperand)* {
      const value = resolve([head, tail]);
      if (tail.some(([, operand]) => operand.type === "BareWord"))
        context.report(defects.surprisingMeaning, span(), "reads this unquoted value as a PHP expression");
      return value;
    }

PhpOperand
  = literal:$("-"? Number) { return nodes.number(literal, span()); }
  / StaticMember
  / word:$([a-zA-Z_\x80-\uffff] [a-zA-Z0-9_\x80-\uffff]*) { return nodes.phpWord(word, span()); }
  / "(" Descend inner:(value:PhpExpression { depth--; return value; } / Ascend) ")" { return nodes.parenthesized(inner, span()); }

Dot
  = "." { return operators.join(span()); }

// ---- Conditions

Condition
  = test:Nested { return values.condition(context, test, span()); }

Operand
  = (Value / Number / Parenthesized / Keyword / StaticMember / NamedCall / InBackticks) (_ @Test)*

InBackticks
  = "`" @Value "`"

NamedCall
  = call:Call { return /\d/.test(call.name ?? "") ? refused("a digit in a function's name", call) : call; }

Test
  = words:TestWords { return operators.postfix("is", (subject) => tests.test(subject, words)); }

Divisor
  = Value / SignedNumber

DialectSign
  = Silence

DialectOperator
  = dot:Dot { return refused("a dot in a condition", dot); }
  / "|" { return refused("a single `|` in a condition", operators.binary("|", span())); }

// ---- Values

Value
  = value:(Variable / String / ConfigValue / SectionProperty) calls:Modifier* { return nodes.modified(value, calls); }

Argument
  = &{ return repaired; } @(@SignedNumber WordEnd / ConfigValue / SectionProperty / UnquotedText)
  / word:$("-"? Word) { return values.argumentWord(context, word, span()); }
  / Variable
  / String

UnquotedText
  = word:$([^\x00-\x7f] [^|: \t-\r]*) { return nodes.string(word, span()); }

Variable
  = head:VariableName steps:(DotStep / BracketStep / MemberStep)* {
      return values.variable(context, head.name, head.range, steps);
    }

BracketStep
  = ShortBracketStep
  / "[" &{ return repaired; } key:Nested "]" { return nodes.step("[", key, span()); }

MemberStep
  = "->" name:(MemberName / VariableName) args:Arguments? { return nodes.step("->", name, span(), args); }

ShortConfigValue
  = "#" name:MemberName "#" { return nodes.configValue(name, span()); }

ConfigValue
  = "#" name:MemberName steps:BracketStep* "#" { return values.configValue(name, steps, span()); }

StaticMember
  = className:ClassName "::" name:Name args:Arguments? {
      const full = `${className}::${name}`;
      return refused("`::`", args ? nodes.call(full, args, span(), true) : nodes.constant(full, span()));
    }

String
  = value:SingleQuoted { values.reportPhpTag(context, value.range); return value; }
  / '"' price:Price? parts:(Stretch / QuotedVariable)* '"' {
      return values.quoted(context, price ? [price, ...parts] : parts, span());
    }

// The engine does not look at the first character, and to PHP `$5` is no variable.
Price
  = raw:$("$" Digits) { return nodes.string(raw, span()); }

// Backticks only end a name, and are deleted.
Stretch
  = raw:$([^"\\$]+ / "\\" . / "$" ![a-zA-Z0-9_])+ { return strings.stretch(context, raw.replaceAll("`", ""), span()); }

QuotedVariable
  = head:VariableName steps:(DotStep / ShortBracketStep / &{ return repaired; } @MemberStep)* {
      return values.variable(context, head.name, head.range, values.stepsInQuotes(context, head.name, steps));
    }

ShortBracketStep
  = "[" key:(IndexNumber / VariableName / ShortConfigValue / SectionIndex) "]" { return nodes.step("[", key, span()); }
