// Fenom 2 and 3. PHP's own lexer splits a tag, so blanks may stand between any two tokens.

{{
  import * as tags from "../fenom/tags.ts";
  import * as values from "../fenom/values.ts";
}}

{
  let tagName = "";

  const is = (...names) => names.includes(tagName);

  function refused(form, value) {
    context.defect(defects.refusedByEngine, span(), form);
    return value;
  }
}

// ---- Tags

Tag
  = token:(ClosingTag / MacroCall / NamedTag / Print) _ "}" { return tags.checkSource(context, token, span()); }

Print
  = value:Nested { return statements.print(value); }

ClosingTag
  = "/" _ name:Identifier { return tokens.close(name); }

MacroCall
  = namespace:Identifier _ "." _ name:WordString attributes:Attributes {
      return tags.macroCall(namespace, name, attributes);
    }

// `{name:option …}`. Directly before a parenthesis or `::`, a name starts an expression.
NamedTag
  = name:Identifier !("(" / "::" / "\\") options:(_ ":" _ @Option)* _ &{ return (tagName = name); } token:TagBody {
      return tags.withOptions(context, token, options);
    }

Option
  = name:Identifier { return { name, range: span() }; }

TagBody
  = &{ return is("if"); } test:Nested { return statements.opensIf(test); }
  / &{ return is("elseif"); } test:Nested { return tokens.divider("elseif", [test]); }
  / &{ return is("else", "foreachelse", "forelse"); } { return tokens.lastDivider(tagName); }
  / &{ return is("foreach"); } @Foreach
  / &{ return is("set", "var", "add"); } @Set
  / &{ return is("include"); } file:PlainArgument attributes:Attributes { return tags.include(file, attributes); }
  / &{ return is("insert", "extends", "use", "block", "paste"); } name:PlainArgument {
      return tags.named(context, tagName, name);
    }
  / &{ return is("while"); } test:Nested { return statements.opensWhile(test); }
  / &{ return is("for"); } counter:Variable _ "=" _ from:Nested attributes:Attributes {
      return tags.opensFor(context, counter, from, attributes, span());
    }
  / &{ return is("switch"); } subject:Nested { return statements.opensSwitch(subject, ["case", "default"]); }
  / &{ return is("case"); } labels:CaseLabel|1.., _ "," _| { return tags.caseTag(labels); }
  / &{ return is("default"); } { return tokens.divider("default", [], true); }
  / &{ return is("break", "continue", "parent", "ignore"); } { return tags.bare(tagName); }
  / &{ return is("do"); } value:Nested { return tags.evaluate(value); }
  / &{ return is("raw"); } value:Nested { return tags.raw(value); }
  / &{ return is("unset"); } targets:Variable|1.., _| { return tags.unset(targets); }
  / &{ return is("filter"); } calls:Modifiers { return tags.opensFilter(calls, span()); }
  / &{ return is("autoescape", "escape", "strip"); } word:Identifier { return tags.opensMode(context, tagName, word, span()); }
  / &{ return is("cycle"); } list:Nested attributes:Attributes { return tags.cycle(context, list, attributes); }
  / &{ return is("macro"); } name:Identifier _ parameters:Parameters? { return tags.opensMacro(name, parameters ?? []); }
  / &{ return is("import"); } @Import
  / &{ return !tags.BUILT_IN.has(tagName); } attributes:Attributes { return tags.plugin(tagName, attributes); }

Foreach
  = list:Nested variables:(_ "as"i IdentifierEnd _ @Variable|1..2, _ "=>" _|)? bindings:(_ @Binding)* {
      return tags.opensForeach(context, list, variables ?? [], bindings);
    }

Binding
  = name:Identifier _ "=" _ target:Variable { return nodes.attribute(name, target, span()); }

Set
  = target:Target tail:(
        _ operator:SetOperator _ value:Nested { return { operator, value }; }
      / calls:Modifiers { return { calls }; }
    ) {
      return tail.calls
        ? tags.opensCapture(tagName, target, tail.calls)
        : tags.assign(context, tagName, target, tail.operator, tail.value);
    }

Target
  = target:(Variable / Accessor) append:Append? { return append ? nodes.takeStep(target, append) : target; }

SetOperator
  = AssignmentSign
  / "~" _ "=" { return refused("`~=` in `set`", "~="); }

CaseLabel
  = "default"i IdentifierEnd { return "default"; }
  / Number
  / String

Parameters
  = "(" _ @(@Parameter _ ","? _)* ")"

Parameter
  = "$"? name:Identifier fallback:(_ "=" _ @(Number / ConstantString / Keyword))? {
      return { type: "Parameter", name, ...(fallback && { fallback }), range: span() };
    }

Import
  = names:("[" _ @(@Identifier _ ","? _)* "]" _ "from" _)? file:PlainArgument alias:(_ "as"i __ @Identifier)? {
      return tags.importMacros(context, file, names, alias);
    }

// A constant string is taken alone, unless a modifier follows.
PlainArgument
  = @ConstantString !(_ "|")
  / Nested

Attributes
  = (_ @Attribute)*

Attribute
  = name:Identifier _ "=" ![=>] _ value:Nested { return nodes.attribute(name, value, span()); }
  / &([0-9"'[(] / "$" IdentifierStart) value:Nested { return nodes.attribute(null, value, span()); }

// ---- Expressions

// A ternary, `~`, `is` and `in` take only the last term on their left, and no operator but `-` may follow them.
Expression
  = head:Item tail:(_ @Operator _ @Item)* { return values.chain(context, head, tail); }

Item
  = term:Term append:Append? suffix:(_ @Suffix)? {
      return { term: append ? nodes.takeStep(term, append) : term, suffix };
    }

Append
  = _ "[" _ "]" &(_ "=") { return nodes.step("[", undefined, span()); }

Operator
  = operator:AssignmentSign { return operators.assignment(operator, span()); }
  / sign:BinarySign { return operators.binary(sign, span(), true); }
  / "~" _ "=" { return operators.assignment("~=", span()); }
  / sign:[&|] { return refused(`the operator \`${sign}\``, operators.binary(sign, span())); }

AssignmentSign
  = $("=" ![=>] / ("<<" / ">>" / [-+*/%&|^]) "=")

BinarySign
  = $("===" / "!==" / "==" / "!=" / "<>" / "<<" / ">>" / "<=" / ">=" / "&&" / "||" / [<>*/%^] / "+" !"+" / "-" ![->])
  / $(("and"i / "or"i / "xor"i) IdentifierEnd)

Suffix
  = "??" _ fallback:Nested { return refused("`??`", values.fallback("!", "??", fallback)); }
  / sign:$("?" / "!" !"=") _ make:Choice { return make(sign, span()); }
  / parts:Joined|1.., _| { return values.joined(context, parts.flat()); }
  / "is" __ negated:("not" __)? subject:TestSubject { return values.test(context, subject, negated !== null, span()); }
  / negated:("not" __)? "in" IdentifierEnd _ among:(@Identifier _)? &[$"'[+-] haystack:Haystack {
      return values.contains(context, haystack, among, negated !== null);
    }

Choice
  = ":" _ fallback:Nested { return (sign) => values.fallback(sign, `${sign}:`, fallback); }
  / &(BinarySign / "}") { return (sign, range) => values.check(context, sign, range.start + 1); }
  / consequent:Nested _ ":" _ alternate:Nested { return (sign) => values.ternary(context, sign, consequent, alternate); }

Joined
  = "~" space:(_ @Space)? !(_ "=") _ term:Term { return space ? [space, term] : term; }

Space
  = "~" { return { ...nodes.string(" ", span()), spelling: "~~" }; }

TestSubject
  = &[$[0-9"'] @Term
  / Keyword
  / ClassName

Haystack
  = Array / String / &("$" IdentifierStart / "++" / "--") @Term

Term
  = from:Modified to:(_ "." _ "." _ @Modified)? { return to ? values.range(from, to) : from; }

// A sign binds tighter than a modifier.
Modified
  = value:Signed calls:Modifiers { return values.modified(context, value, calls); }

Modifiers
  = (_ @Modifier)*

Modifier
  = "|" _ name:(StaticName / Identifier) args:(_ ":" _ @Signed)* { return { name, args, mapsArrays: false, range: span() }; }

Signed
  = Primary
  / sign:[!~-] _ !["'[] operand:Primary { return operators.applyUnary(sign, span().start, operand); }
  / "+" operand:Number { return refused("a `+` before a number", { ...operand, range: span() }); }

Primary
  = LoopProperty
  / target:(Variable / Accessor) sign:(_ @$("++" / "--"))? { return sign ? nodes.update(sign, false, target, span()) : target; }
  / String
  / Number
  / Parenthesized
  / Array
  / sign:$("++" / "--") _ target:Variable { return nodes.update(sign, true, target, span()); }
  / callee:Call steps:Steps { return nodes.path(callee, steps); }
  / name:StaticName { return refused("a class constant outside `$.const`", nodes.constant(name, span())); }
  / Keyword

Call
  = name:$("isset"i / "empty"i) _ "(" _ operand:Variable _ ")" { return nodes.call(name, [operand], span()); }
  / !(("isset"i / "empty"i / "if" / "elseif" / "foreach" / "while" / "switch") IdentifierEnd)
    name:(StaticName / Identifier) args:Arguments { return nodes.call(name, args, span()); }

StaticName
  = className:ClassName "::" name:Identifier { return `${className}::${name}`; }

Keyword
  = word:$("true"i / "false"i / "null"i) IdentifierEnd { return values.keyword(context, word, span()); }

Array
  = "[" _ items:(@ArrayItem _ ","? _)* "]" { return nodes.array(items, span()); }

ArrayItem
  = first:Nested second:(_ "=>" _ @Nested)? { return nodes.arrayItem(first, second, span()); }

Number
  = literal:$(HexNumber / "0" [bB] [01]+ / "0" [oO] [0-7]+ / Decimal ("." Decimal)? ([eE] [+-]? Decimal)?) {
      return values.number(context, literal, span());
    }

Decimal
  = Digits|1.., "_"|

// ---- Variables

LoopProperty
  = "$" name:Identifier _ "@" _ property:Identifier { return values.loopProperty(context, name, property, span()); }

Variable
  = head:VariableName steps:Steps { return nodes.path(head, steps); }

VariableName
  = "$" name:Identifier { return nodes.variable(name, span()); }

Steps
  = (_ @Step)*

Step
  = "." _ key:(VariableName / DotKey / String) { return nodes.step(".", key, span()); }
  / "[" _ key:(@WordString _ &"]" / Nested) _ "]" { return nodes.step("[", key, span()); }
  / "->" _ name:WordString args:(_ @Arguments)? { return nodes.step("->", name, span(), args); }

DotKey
  = key:WordString { return values.dotKey(context, key); }
  / literal:Digits IdentifierEnd { return values.number(context, literal, span()); }

// `$.get.page`, `$.const.Name.Space::NAME`, `$.php.name(…)`
Accessor
  = AccessorStart "const" _ "." _ name:DottedName { return nodes.constant(name, span()); }
  / head:AccessorHead steps:Steps { return values.accessor(context, head, steps); }

AccessorHead
  = AccessorStart ("php" / "call") _ "." _ name:DottedName args:(_ @Arguments)? {
      return nodes.call(name, args ?? [], span(), true);
    }
  / AccessorStart name:Identifier args:(_ @Arguments)? {
      return args ? nodes.call(`$.${name}`, args, span()) : nodes.reserved(name, span());
    }

AccessorStart
  = "$" _ "." _

DottedName
  = parts:Identifier|1.., "."| member:$("::" Identifier)? { return parts.join("\\") + member; }

// ---- Strings

String
  = SingleQuoted
  / '"' parts:(Stretch / SimpleVariable / BracedExpression)* '"' { return values.quoted(context, parts, span()); }

ConstantString
  = SingleQuoted
  / '"' part:Stretch? '"' { return strings.doubleQuoted(part ? [part] : [], span()); }

Stretch
  = raw:$([^"\\${]+ / "\\" . / "$" !(IdentifierStart / "{") / "{" !"$")+ { return strings.stretch(context, raw, span()); }

SimpleVariable
  = head:VariableName step:SimpleStep? { return step ? nodes.takeStep(head, step) : head; }

SimpleStep
  = "[" key:(VariableName / SimpleKey) "]" { return refused("a key in quotes without braces", nodes.step("[", key, span())); }
  / "->" name:WordString { return refused("a property in quotes without braces", nodes.step("->", name, span())); }

SimpleKey
  = word:Word { return nodes.key(word, span()); }

BracedExpression
  = "{" &("$" IdentifierStart) @Nested _ "}"

// ---- Names

WordString
  = word:Identifier { return nodes.string(word, span()); }

Identifier
  = $(IdentifierStart [a-zA-Z0-9_\x80-\uffff]*)

IdentifierStart
  = [a-zA-Z_\x80-\uffff]

IdentifierEnd
  = ![a-zA-Z0-9_\x80-\uffff]
