// Smarty 3 to 5. A tag may hold further tags, so the grammar looks for the delimiters itself. Where a right
// delimiter could be mistaken for an operator, the delimiter wins.

{{
  import * as tests from "../is-tests.ts";
  import * as tags from "../smarty/tags.ts";
  import * as values from "../smarty/values.ts";

  const signed = (signs, value) => (signs.length > 0 ? [signs, value] : value);
}}

// ---- Tags

Tag
  = @TagBody Close

Open
  = &{ return reachEndOf(left); } . ![ \t-\r]

Close
  = _ &{ return pass(right); }

End
  = &{ return isAt(right); }

TagBody
  = "/" name:TagName calls:Modifier* { return tags.close(name, calls); }
  / name:$("if"i / "elseif"i / "else if"i / "while"i) __ test:Nested Ignored { return tags.conditional(name, test); }
  / "for"i __ @For
  / "foreach"i __ !NamedAttribute @Foreach
  / "setfilter"i __ first:ModifierCall rest:Modifier* { return tags.opensValueFilter([first, ...rest]); }
  / "$smarty.block."i from:$("child"i / "parent"i) _ End { return tags.inherited(from.toLowerCase()); }
  / !ControlWord name:TagName !ExpressionGoesOn calls:Modifier* attributes:Attributes {
      return tags.read(context, { name, attributes, filter: nodes.filter(calls), range: span() });
    }
  / !ControlWord value:Nested attributes:Attributes { return tags.output(context, value, attributes, span()); }

// `object->method` is a tag of a registered object.
TagName
  = !("not"i __) @$(Identifier ("->" Identifier)?)

// What makes a word at the start of a tag a constant or a function.
ExpressionGoesOn
  = "::" / "\\" / _ !End [-+*/%^&<>=!?(] / "||" / _ "||" / __ (OperatorWord / "is"i / "matches"i) __

For
  = setup:Nested|1.., _ "," _| make:(
        _ ";" _ test:Nested _ ";" _ advance:Nested Ignored { return (first) => tags.opensLoop(first, test, advance); }
      / __ "to"i __ to:Nested step:(__ "step"i __ @Nested)? attributes:Attributes {
          return (first, range) => tags.opensFor(context, first, to, step, attributes, range);
        }
    ) {
      return make(setup, span());
    }

Foreach
  = from:Nested variables:(__ "as"i __ @VariableName|1..2, _ "=>" _|)? attributes:Attributes {
      return tags.opensForeach(context, from, variables, attributes, span());
    }

// Smarty 5 passes over attributes after a condition, where 4 refuses them.
Ignored
  = attributes:Attributes { tags.reportIgnored(context, attributes); }

ControlWord
  = ("if"i / "elseif"i / "while"i / "for"i) WordEnd

Attributes
  = (__ !End @Attribute)*

Attribute
  = name:NamedAttribute value:Nested { return nodes.attribute(name, value, span()); }
  / ![-+(] value:Nested { return nodes.attribute(null, value, span()); }

NamedAttribute
  = @$[a-zA-Z0-9_:-]+ _ !End "=" ![=>] _

// ---- Expressions

Expression
  = value:Chain make:(_ !End @Continuation)? { return make ? make(value) : value; }

Continuation
  = "?" _ ":" _ fallback:Nested { return (value) => values.fallback("?:", value, fallback); }
  / "?" _ consequent:Nested _ ":" _ alternate:Nested { return (test) => values.ternary(context, test, consequent, alternate); }
  / "=" ![=>] _ value:Nested { return (target) => values.assignment(context, target, value); }

Chain
  = head:Sum tail:(LogicalOperator Sum)* { return operators.resolve(context, tail.length > 0 ? [head, tail] : head); }

// A test takes the arithmetic on its left.
Sum
  = head:Value tail:(ArithmeticOperator Value / TestSuffix)* { return values.sum(head, tail); }

LogicalOperator
  = _ !End @LogicalSign _
  / __ @LogicalWord __

LogicalSign
  = sign:$("===" / "!==" / "==" / "!=" / "<>" / "<=" / ">=" / "&&" / "||" / [<>]) { return operators.binary(sign, span()); }
  / "??" { return values.coalesce(span()); }

LogicalWord
  = word:$OperatorWord { return operators.binary(word, span()); }

OperatorWord
  = "eq"i / "neq"i / "ne"i / "lte"i / "lt"i / "le"i / "gte"i / "gt"i / "ge"i / "and"i / "or"i / "xor"i / "mod"i

ArithmeticOperator
  = _ !End @ArithmeticSign _

ArithmeticSign
  = "**" { return values.power(span()); }
  / sign:$("<<" / ">>" / [*/%^] / "&" !"&" / "+" !"+" / "-" ![->]) { return operators.binary(sign, span()); }

TestSuffix
  = __ "is"i __ negated:("not"i __)? "in"i __ haystack:Single {
      return (links) => values.contains(operators.resolve(context, links), haystack, negated !== null);
    }
  / __ words:TestWords { return (links) => tests.pastedTest(context, links, words); }
  / __ "matches"i __ pattern:Single { return (links) => values.matches(operators.resolve(context, links), pattern); }

TestWords
  = "is"i __ negated:("not"i __)? name:$("even"i / "odd"i / "div"i &(__ "by"i)) by:(__ "by"i __ @Single)? {
      return { name: name.toLowerCase(), by, negated: negated !== null, range: span() };
    }

Single
  = links:Value { return operators.resolve(context, links); }

// A modifier binds tighter than a sign.
Value
  = signs:Sign* value:Primary calls:Modifier* { return signed(signs, values.modified(context, value, calls)); }

Sign
  = @SignWord _
  / to:TypeCast _ { return operators.cast(to, span()); }

SignWord
  = sign:$("!" / "-" !"-" / "+" !"+" / "not"i &__) { return operators.unary(sign, span()); }

Modifier
  = "|" "@"? call:ModifierCall { return { ...call, range: span() }; }

ModifierCall
  = name:Identifier args:(_ ":" !":" _ @Argument)* { return values.modifier(context, name, args, span()); }

Argument
  = signs:Sign* value:Primary { return operators.resolve(context, signed(signs, value)); }

Primary
  = NestedTag
  / target:Variable make:VariableSuffix? { return make ? make(target, span()) : target; }
  / String
  / Parenthesized
  / ArrayLiteral
  / ConfigValue
  / sign:$("++" / "--") target:VariableName { return nodes.update(sign, true, target, span()); }
  / HexLiteral
  / !Identifier @Number
  / head:Named steps:Step* { return nodes.path(head, steps); }

VariableSuffix
  = !End sign:$("++" / "--") { return (target, range) => nodes.update(sign, false, target, range); }
  / __ "instanceof"i __ name:ClassName { return (subject, range) => ({ type: "Test", subject, name, negated: false, range }); }

Named
  = className:ClassName "::$" name:Identifier { return { type: "StaticProperty", className, name, range: span() }; }
  / name:QualifiedName args:(_ @Arguments)? { return values.named(name, args, span()); }

QualifiedName
  = className:ClassName member:$("::" Identifier)? { return className + member; }
  / Identifier

Number
  = literal:$(Digits ("." [0-9]*)? / "." Digits) { return nodes.number(literal, span()); }

HexLiteral
  = literal:HexNumber WordEnd { return nodes.number(literal, span()); }

ArrayLiteral
  = "[" items:ArrayItems "]" { return nodes.array(items, span()); }
  / "array"i _ "(" items:ArrayItems ")" { return nodes.array(items, span()); }

ArrayItems
  = _ @ArrayItem|.., _ "," _| _ ","? _

ArrayItem
  = first:Nested second:(_ "=>" _ @Nested)? { return nodes.arrayItem(first, second, span()); }

// ---- Variables

Variable
  = head:VariableName property:("@" @Identifier)? steps:Step* {
      return property === null ? values.variable(context, head, steps) : values.itemProperty(context, head, property, steps);
    }

// `$name`, `$row_{$n}`, `${$name}`
VariableName
  = "$" name:Identifier !Open { return nodes.variable(name, span()); }
  / "$" parts:NamePart+ { return values.dynamicVariable(parts, span()); }

NamePart
  = WordString / Braced

Braced
  = Open @Nested Close

Step
  = "." key:(ItemKey / VariableName / DotKey / Braced) { return nodes.step(".", key, span()); }
  / !Open "[" _ key:(@SectionIndex _ &"]" / Nested)? _ "]" { return nodes.step("[", key ?? undefined, span()); }
  / _ "->" _ name:MemberName args:(_ @Arguments)? { return nodes.step("->", name, span(), args); }

ItemKey
  = &("$" Identifier "@") head:VariableName "@" property:Identifier {
      context.defect(defects.misreadByEngine, span(), "gives nothing for a loop's property after a dot");
      return values.itemProperty(context, head, property, []);
    }

DotKey
  = WordString
  / literal:Digits { return nodes.number(literal, span()); }

SectionIndex
  = name:Identifier property:("." @Identifier)? { return nodes.loopProperty("section", name, property ?? "index", "[", span()); }

MemberName
  = head:VariableName steps:(!(_ "->") @Step)* { return nodes.path(head, steps); }
  / parts:NamePart+ { return values.joinedName(parts, span()); }

ConfigValue
  = head:ConfigName steps:Step* { return nodes.path(head, steps); }

ConfigName
  = "#" name:(WordString / &"$" @Nested) "#" { return nodes.configValue(name, span()); }

WordString
  = word:Identifier { return nodes.string(word, span()); }

Identifier
  = $([0-9]* Name)

// ---- Strings, and tags within tags

String
  = SingleQuoted
  / '"' parts:(Stretch / QuotedVariable / Backticks / InnerTag)* '"' { return values.quoted(context, parts, span()); }

Stretch
  = raw:$(!Open ([^"\\$`] / "\\" . / "$" !Identifier / "`" !"$"))+ { return strings.stretch(context, raw, span()); }

QuotedVariable
  = "$" name:Identifier { return nodes.variable(name, span()); }

Backticks
  = "`" &"$" @Nested "`"

NestedTag
  = piece:InnerTag { return values.embedded(context, piece); }

InnerTag
  = Open Descend token:(token:Tag { depth--; return token; } / Ascend) { return { token, range: span() }; }
