import fc from "fast-check";

const CLASSIC = {
  loop: ["{foreach from=$list item=i}", "{/foreach}"],
  singles: ['{assign var="v" value=$a}', '{include file="part.tpl"}', "{ldelim}"],
  blocks: [
    ["{literal}", "{/literal}", "text"],
    ["{strip}", "{/strip}"],
    ['{capture assign="c"}', '{/capture}{$c|replace:" ":"_"|replace:"<":"("}'],
  ],
};

const TAGS = {
  templatelite: {
    ...CLASSIC,
    blocks: [...CLASSIC.blocks, ["{switch from=$a}\n{case value=1}", "{case}\nnone\n{/switch}"]],
  },
  smarty2: CLASSIC,
  smarty: {
    loop: ["{foreach $list as $i}", "{/foreach}"],
    jumps: ["{if $b}{break}{/if}", "{if $a}{continue}{/if}"],
    singles: [...CLASSIC.singles, "{$v=1}"],
    blocks: [...CLASSIC.blocks, ["{nocache}", "{/nocache}"]],
  },
  fenom: {
    loop: ["{foreach $list as $i}", "{/foreach}"],
    jumps: ["{if $b}{break}{/if}", "{if $a}{continue}{/if}"],
    singles: ["{set $v=1}", "{include 'part.tpl'}"],
    blocks: [
      ["{ignore}", "{/ignore}", "text"],
      ["{set $c}", "{/set}{$c|replace:' ':'_'|replace:'<':'('}"],
      ["{switch $a}\n{case 1}", "{default}\nnone\n{/switch}"],
      ["{autoescape false}", "{/autoescape}"],
    ],
  },
};

const BLANKS = ["", "", " ", "\n", "\n", "\n", "\n  ", "\n\t", " \n", "\n\n", "\n\n\n ", " \n     "];
const WORDS = ["word", "<br>", '<img src="i">', "<!-- a\n  b -->", "</b>", "<p>", "</div>"];
const ELEMENTS = [
  ["<div>", "</div>"],
  ["<li>", "</li>"],
  ["<b>", "</b>"],
  ["<span>", "</span>"],
  ["<pre>", "</pre>"],
  ["<textarea>", "</textarea>"],
  ["{if $a}<pre>{/if}", "{if $a}</pre>{/if}"],
  ["{if $b}<div>{else}<span>{/if}", "{if $b}</div>{else}</span>{/if}"],
];
/** Each holds words and template tags, but no further markup. */
const ENCLOSURES = [
  ["<script>", "</script>"],
  ['<a title="', '">x</a>'],
  ["<input id", ">"],
];

export const FILES = { "part.tpl": "part" };
export const SAMPLES = [
  { a: 1, b: 1, x: "X", empty: "", list: [1, 2] },
  { a: 0, b: 1, x: "X", empty: "", list: [] },
  { a: 1, b: 0, x: "X", empty: "", list: [1] },
  { a: 0, b: 0, x: "X", empty: "", list: [1, 2] },
];

/** Small pages that put every kind of white space between every kind of tag. */
export function randomPages(dialect) {
  const { loop, jumps = [""], singles, blocks } = TAGS[dialect];
  const blank = fc.constantFrom(...BLANKS);
  const joined = (...parts) => fc.tuple(...parts).map((list) => list.flat(2).join(""));
  const spaced = (item) => joined(blank, fc.array(fc.tuple(item, blank), { maxLength: 3 }));
  const around = ([open, close], inner) => joined(fc.constant(open), inner, fc.constant(close));

  const bodyOf = (depth, hasMarkup) => {
    const words = fc.constantFrom(...(hasMarkup ? WORDS : ["word"]));
    const leaf = fc.oneof(words, fc.constantFrom("{$x}", "{$empty}", "{* c *}", ...singles));
    if (depth === 0) return spaced(leaf);
    const inner = bodyOf(depth - 1, hasMarkup);
    const choices = [
      leaf,
      around(["{if $a}", "{/if}"], inner),
      around(["{if $b==1}", "{/if}"], joined(inner, fc.constant("{else}"), inner)),
      around(loop, joined(inner, fc.constantFrom("", ...jumps), blank)),
      fc.oneof(...blocks.map((block) => around(block, block[2] === "text" ? spaced(words) : inner))),
    ];
    if (hasMarkup) {
      const bare = bodyOf(depth - 1, false);
      const elements = fc.oneof(...ELEMENTS.map((element) => around(element, inner)));
      choices.push(elements, elements, fc.oneof(...ENCLOSURES.map((enclosure) => around(enclosure, bare))));
    }
    return spaced(fc.oneof(...choices));
  };
  // Prettier itself empties a file of nothing but white space.
  return bodyOf(3, true).filter((page) => page.trim() !== "");
}
