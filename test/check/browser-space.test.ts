import { expect, test } from "@jest/globals";

import { withoutIgnoredSpace } from "../../src/check/browser-space.ts";
import { firstDifference } from "../../src/check/difference.ts";

test.each([
  ["a  b\n\tc", "a b c"],
  ["\n<ul>\n  <li> a </li>\n</ul>\n", "<ul><li>a</li></ul>"],
  ["a <BR>\r\n b", "a<BR>b"],
  ['<a\n  href="x"\n  id = "y" >', '<a href="x" id="y">'],
  ["<img src=x />", "<img src=x/>"],
  ['<p class=" a\n  b ">', '<p class="a b">'],
  ["<script>\n    if (a) {\n      b();  \n\n    }\n  </script>", "<script>if (a) {\nb();\n}</script>"],
  ["<pre>\na\r\n</pre>", "<pre>a\n</pre>"],
  ['<p title="a "b" c">\n  x\n</p>', '<p title="a "b" c">x</p>'],
])("a browser shows %j as it shows %j", (first, second) => {
  expect(withoutIgnoredSpace(first)).toBe(withoutIgnoredSpace(second));
});

test.each([
  ["<b>a</b> <b>b</b>", "<b>a</b><b>b</b>"],
  ["a > b", "a> b"],
  ["<pre>a  b</pre>", "<pre>a b</pre>"],
  ["<textarea> a</textarea>", "<textarea>a</textarea>"],
  ['<input value="a  b">', '<input value="a b">'],
  ['<a title="1 > 0  ">', '<a title="1 > 0 ">'],
  ["<script>a = 'x  y'</script>", "<script>a = 'x y'</script>"],
  ["<script>a = `x\n  y`</script>", "<script>a = `x\ny`</script>"],
  ["<script>a = `x \ny`</script>", "<script>a = `x\ny`</script>"],
  ["<script>// a\nb()</script>", "<script>// a b()</script>"],
  ["a\xc2\xa0b", "a b"],
])("a browser tells %j from %j", (first, second) => {
  expect(withoutIgnoredSpace(first)).not.toBe(withoutIgnoredSpace(second));
});

test("the first difference is given as an offset in each page as printed", () => {
  expect(firstDifference("<p>\n    one two</p>", "<p>one  ten</p>", true)).toEqual([13, 9]);
  expect(firstDifference("<p>\n  <b>a</b> <b>b</b>", "<p><b>a</b><b>b</b>", true)).toEqual([14, 11]);
});
