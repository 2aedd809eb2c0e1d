import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { PhpArray, PhpFloat, type Value } from "../../src/php/value.ts";
import { readSample, writeSample } from "../../src/render/sample-file.ts";
import { memberOf, toValue } from "../../src/render/values.ts";
import { failure, show } from "./helpers.ts";

const shown = (source: string, name: string, content: string | Uint8Array) =>
  show("fenom", source, readSample(name, content));

describe("JSON", () => {
  test("keeps the order of keys, floats and large integers", () => {
    const json = '{"a": {"10": 1.0, "2": 1e2, "1": 9007199254740993}}';
    expect(shown("{foreach $a as $k => $v}{$k}={$v|var_export:true} {/foreach}", "d.json", json)).toBe(
      "10=1.0 2=100.0 1=9007199254740993 ",
    );
  });

  test.each([
    ['{\n  "a": 1,\n}', 3, 1, "a key in double quotes is missing"],
    ['{"a": 1 "b": 2}', 1, 9, "a comma is missing"],
    ['{"a": nope}', 1, 7, "this is not JSON"],
    ["[1]", 1, 1, "must be an object"],
    ['{"tpl-migrate-sample": 2}', 1, 1, "only version 1"],
    ['{"tpl-migrate-sample": 1, "date": {}}', 1, 28, "`date` is none of"],
    ['{"tpl-migrate-sample": 1, "request": {"get": 5}}', 1, 1, "`get` must be an object"],
  ])("%j is refused with its position", (json, line, column, reason) => {
    const error = failure(() => readSample("d.json", json));
    expect(error).toMatchObject({ code: "invalid-sample", file: "d.json", line, column });
    expect(error.message).toContain(reason);
  });

  test("that is too deep or too large is refused", () => {
    expect(failure(() => readSample("d.json", "[".repeat(100_000))).message).toContain("`nesting`");
    expect(failure(() => readSample("d.json", "{ }", { fileSize: 2 })).message).toContain("`fileSize`");
  });

  test.each([
    ["d.json", `{"a": [${"{},".repeat(200)}1]}`],
    ["d.ini", "[a.b]\n".repeat(100)],
  ])("%s with more values than the limit allows", (name, content) => {
    expect(failure(() => readSample(name, content, { steps: 1000 })).message).toContain("`steps`");
    expect(readSample(name, content).data).toBeDefined();
  });
});

test("INI has values, lists and sections", () => {
  const ini = "title = Shop\ntags[] = a\ntags[] = b\n[user]\nname = Ann\nadmin = true\n";
  expect(shown("{$title} {$tags|join} {$user.name} {$user.admin}", "d.ini", ini)).toBe("Shop a,b Ann 1");
});

test("an envelope holds the request and constants too, in either format", () => {
  const source = "{$a}{$.get.q}{$.const.C}";
  const json =
    '{"tpl-migrate-sample": 1, "data": {"a": 1}, "request": {"get": {"q": 2}}, "constants": {"C": 3}}';
  const ini = "tpl-migrate-sample = 1\n[data]\na = 1\n[request.get]\nq = 2\n[constants]\nC = 3\n";
  expect([shown(source, "d.json", json), shown(source, "d.ini", ini)]).toEqual(["123", "123"]);
});

test("plain data may have a variable named `data`", () => {
  expect(shown("{$data.a}{$version}", "d.json", '{"version": 1, "data": {"a": 2}}')).toBe("21");
});

describe.each([
  ["d.JSON", '{\r\n"a": "é"\r\n}\r\n'],
  ["d.ini", "a = é\r\n"],
  ["data", '{"a": "é"}'],
])("%s", (name, text) => {
  test.each([
    ["UTF-8 with a BOM", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16LE without a BOM", Buffer.from(text, "utf16le")],
  ])("reads the same as %s", (_encoding, content) => {
    expect(shown("{$a}", name, content)).toBe("é");
  });
});

describe("writeSample", () => {
  const bytes = fc.uint8Array({ maxLength: 6 }).map((array) => Buffer.from(array).toString("latin1"));
  const { value } = fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, true, false, 2n ** 62n),
      fc.integer(),
      fc.double({ noNaN: true }).map((float) => new PhpFloat(float)),
      bytes,
      fc.array(tie("value"), { maxLength: 3 }).map((items) => PhpArray.list(items)),
      fc
        .array(
          fc.tuple(
            fc.oneof(
              fc.integer(),
              bytes.map((key) => `k${key}`),
            ),
            tie("value"),
          ),
          { maxLength: 3 },
        )
        .map((entries) => PhpArray.of(entries)),
    ),
  }));
  const ordered = (item: Value): unknown =>
    item instanceof PhpArray ? [...item.entries].map(([key, inner]) => [key, ordered(inner)]) : item;

  test("loses nothing of any PHP value", () => {
    const survives = fc.property(value, (original) => {
      const a = PhpArray.list([original]);
      const { data } = readSample("w.json", Buffer.from(writeSample({ data: { a } })));
      expect(ordered(toValue(memberOf(data, "a")))).toEqual(ordered(a));
    });
    fc.assert(survives, { seed: 1, numRuns: 300 });
  });

  test("keeps objects and every field", () => {
    const written = writeSample({
      template: "page.tpl",
      data: { o: { __object: "Pet", name: "Rex", "age()": 3 } },
      request: { cookie: { c: "1" } },
      constants: { C: 1 },
      config: { title: "T" },
      calls: { call: false },
    });
    const sample = readSample("w.json", written);
    expect(writeSample(sample)).toBe(written);
    expect(Object.keys(sample).sort()).toEqual([
      "calls",
      "config",
      "constants",
      "data",
      "request",
      "template",
    ]);
    expect(show("fenom", "{$o->name}{$o->age()}{if $o is Pet}!{/if}", sample)).toBe("Rex3!");
  });
});
