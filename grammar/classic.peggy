// What Template Lite took over from Smarty 2. A tag ends at the first right delimiter, so here the end of
// the input is the end of the tag. Each dialect adds `Print`, `Operand`, `DialectSign`, `DialectOperator`,
// `Argument`, `AttributeValue` and `OtherTag`.

{{
  import * as classic from "../classic/actions.ts";
  import * as tests from "../is-tests.ts";
}}

Tag
  = _ @(Print / ClosingTag / BranchTag / OtherTag) _ End &{ return pass(right); }

End
  = !.

// Whatever is left of the tag.
Rest
  = ([^ \t-\r]+)|1.., __| { return span(); }

// ---- Tags

ClosingTag
  = "/" name:TagName calls:Modifier* Extra? { return tokens.close(name, nodes.filter(calls)); }

BranchTag
  = "if" __ test:Condition { return statements.opensIf(test); }
  / "elseif" __ test:Condition { return tokens.divider("elseif", [test]); }
  / "else" __ &{ return repaired; } "if" _ test:Condition { return tokens.divider("elseif", [test]); }
  / "else" WordEnd _ rest:Rest? { return classic.elseTag(context, rest); }
  / name:$("foreachelse" / "sectionelse") WordEnd Extra? { return tokens.lastDivider(name); }
  / name:$("ldelim" / "rdelim") &__ Extra { return readTag(context, { name, attributes: [], range: span() }); }

Extra
  = _ rest:Rest { classic.extra(context, rest); }

RawTag
  = !(("if" / "elseif") WordEnd) name:TagName calls:Modifier* attributes:(__ @Attribute)* (_ StrayQuote)? {
      return { name, attributes, filter: nodes.filter(calls), range: span() };
    }

Attribute
  = name:AttributeName _ "=" _ StrayQuote? value:(@BooleanWord ValueEnd / AttributeValue) StrayQuote? {
      return nodes.attribute(name, value, span());
    }

BooleanWord
  = word:$("true" / "yes" / "on" / "false" / "no" / "off") { return classic.booleanWord(word, span()); }

ValueEnd
  = &[ \t-\r] / End / &LoneQuote

// The engine passes over a quote that has no partner.
StrayQuote
  = LoneQuote { classic.extra(context, span()); }

LoneQuote
  = '"' &([^"]* End)
  / "'" &([^']* End)

// ---- Conditions

Expression
  = head:Term tail:(_ @BinaryOperator _ @Term)* { return resolve([head, tail]); }

Term
  = (@UnaryOperator _)* Operand

UnaryOperator
  = sign:$("!" / "~" / "-" / "+" / "not"i WordEnd) { return operators.unary(sign, span()); }
  / DialectSign

Silence
  = "@" { return operators.prefix((operand) => operand); }

BinaryOperator
  = sign:$(OperatorSign / OperatorWord WordEnd) { return operators.binary(sign, span()); }
  / DialectOperator

OperatorSign
  = "===" / "!==" / "==" / "!=" / "<>" / "<<" / ">>" / "<=" / ">=" / "&&" / "||" / [<>+*/%&^-]

OperatorWord
  = "eq"i / "neq"i / "ne"i / "lte"i / "lt"i / "le"i / "gte"i / "gt"i / "ge"i / "and"i / "or"i / "mod"i

// `is not div by 3`
TestWords
  = "is"i __ negated:("not" __)? test:TestName {
      return { name: test[0], by: test[1], negated: negated !== null, range: span() };
    }

TestName
  = @$("even" / "odd") WordEnd @(__ "by" WordEnd _ @Divisor)?
  / @"div" __ "by" WordEnd _ @Divisor

Number
  = literal:$(HexNumber / Digits ("." Digits)? / "." Digits) { return nodes.number(literal, span()); }

SignedNumber
  = literal:$("-"? Digits ("." Digits)?) { return nodes.number(literal, span()); }

Keyword
  = word:$("true"i / "false"i / "null"i) WordEnd { return nodes.keyword(word, span()); }

Call
  = name:Name _ args:Arguments { return classic.phpCall(context, name, args, span()); }

// ---- Values

Modifier
  = "|" at:"@"? name:Word args:(":" @Argument)* { return modifier(at, name, args, span()); }

// `%row.index%`
SectionProperty
  = "%" name:Word "." property:Word "%" { return nodes.loopProperty("section", name, property, "%", span()); }

// The `row` or `row.index_next` in brackets.
SectionIndex
  = name:Word property:("." @Word)? { return nodes.loopProperty("section", name, property ?? "index", "[", span()); }

IndexNumber
  = literal:Digits &"]" { return nodes.number(literal, span()); }

VariableName
  = "$" name:Word { return nodes.variable(name, span()); }

WordKey
  = word:Word { return nodes.key(word, span()); }

MemberName
  = name:Word { return nodes.string(name, span()); }

DotStep
  = "." key:(WordKey / VariableName) { return nodes.step(".", key, span()); }
