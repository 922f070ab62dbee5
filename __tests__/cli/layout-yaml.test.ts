import { output } from './run.js';

const DATA = {
  name: 'shop',
  n: 3,
  yes: true,
  no: false,
  hosts: ['a', 'b'],
  none: [],
  labels: { app: 'shop', ports: [80, 443] },
  quote: "it's",
  lines: 'one\ntwo\n',
  word: 'no',
};

/** Each line of a case has the template on the left of a bar, and the output on the right. */
function sides(table: string): string[] {
  const rows = table.split('\n').slice(1, -1);
  return [0, 1].map((side) => {
    const cells = rows.map((row) => row.slice(4).split('│')[side]!.slice(side).trimEnd());
    return `${cells.join('\n').trimEnd()}\n`;
  });
}

const CASES: Record<string, string> = {
  'only the values change': `
    # app                          │ # app
    name:  '<< name >>'  # short   │ name:  'shop'  # short
                                   │
    n: "&<< n >>"                  │ n: 3
    l: [a,  "<< name >>"]          │ l: [a,  "shop"]
    x-<< name >>: y-<< name >>     │ x-shop: y-shop
  `,
  'quotes change only where the value needs others': `
    a: << word >>                  │ a: "no"
    b: '<< quote >>'               │ b: 'it''s'
    c: '<< lines >>'               │ c: "one\\ntwo\\n"
    d: [x<< hosts.join() >>]       │ d: ["xa,b"]
    e: << n >>                     │ e: "3"
    f: "\\u00e9 << name >>"         │ f: "\\u00e9 shop"
  `,
  'text over several lines keeps its breaks': `
    a: >-  # folded                │ a: >-  # folded
        to << name >>              │     to shop
        and on                     │     and on
    b: |                           │ b: |
      << lines.trim() >>           │   one
    c: "to << name >>              │   two
       and on"                     │ c: "to shop
                                   │    and on"
  `,
  'a block scalar says how far it is indented where it has to': `
    a: >2-                         │ a: >2-
        deep << name >>            │     deep shop
      back                         │   back
    b: |                           │ b: |2
      << ' ' >>x                   │    x
    c: |                           │ c: "\\u0000\\n"
      << '\\x00' >>                 │
  `,
  'what is inserted is indented like the rest': `
    a:                             │ a:
        list:                      │     list:
        - x                        │     - x
        b: "&<< labels >>" # all   │     b: # all
        c: ["&<< labels >>"]       │         app: shop
        d: "&<< none >>"           │         ports:
                                   │         - 80
                                   │         - 443
                                   │     c: [{app: shop, ports: [80, 443]}]
                                   │     d: []
  `,
  'a loop repeats the comments of its body': `
    hosts:                         │ hosts:
      # all hosts                  │   # all hosts
      - "@<< hosts | h >>"         │   # a host
      # a host                     │   - name: "a" # one
      - name: "<< h >>" # one      │   # a host
    "@<< hosts | h >>":            │   - name: "b" # one
      # a key                      │ # a key
      << h >>: 1                   │ a: 1
                                   │ # a key
                                   │ b: 1
  `,
  'a spliced loop and a spread go between their neighbours': `
    - first                        │ - first
    - - "...@<< hosts | h >>"      │ - a # h
      - << h >> # h                │ - b # h
    # rest                         │ # rest
    - "...<< hosts >>"             │ - "a"
    - [x, '...<< hosts >>', y]     │ - "b"
                                   │ - [x, 'a', 'b', y]
  `,
  'a dropped entry takes its own comments with it': `
    a: 1                           │ a: 1
                                   │
    # Section                      │ # Section
                                   │
    # about b                      │ port: 80 # plain
    b: << gone | optional >> # b   │ l: [a, c]
    # about TLS                    │
    "?<< no >>":                   │
      cert: a # gone               │
    "?<< else >>":                 │
      port: 80 # plain             │
    l: [a, "<<gone|optional>>", c] │
  `,
  'a collection that loses all its entries is written empty': `
    a: # none                      │ a: [] # none
      - "@<< none | x >>"          │ b: {}
      - << x >>                    │ c: []
    b:                             │
      c: << gone | optional >>     │
    c: [ "...<< none >>" ]         │
  `,
  'items under a condition join their list, with its comments': `
    args:                          │ args:
      - run # first                │   - run # first
      # never                      │   # loud
      - - ...?<< no >>             │   - -v # verbose
        - -q                       │   - 'shop'
      # loud                       │   - end
      - - ...?<< else if yes >>    │ flow: [a, 'b', d]
        - -v # verbose             │
        - '<< name >>'             │
      - ["...?<< else >>", -n]     │
      - end                        │
    flow: [a, ["...?<<n>>", 'b'], d] │
  `,
  'a chosen value moves up to its key': `
    size:                          │ size: small # few
      "?<< n > 9 >>": big          │ list:
      "?<< else >>": small # few   │   - x
    list:                          │ text: |
      "?<< yes >>":                │   kept
        - x                        │
    text:                          │
      "?<< yes >>": |              │
        kept                       │
  `,
  'a later entry takes the place of the one it overrides': `
    # how many                     │ # how many
    n: 1                           │ n: 5 # more
    app: 'x' # name                │ app: 'shop' # name
    "?<< yes >>":                  │ ports:
      n: 5 # more                  │   - 80
    "...<< labels >>": true        │   - 443
  `,
  'aliases and merge keys stay': `
    base: &base                    │ base: &base
      name: &name << name >>       │   name: &name shop
      port: 80                     │   port: 80
    web:                           │ web:
      first: *name                 │   first: *name
      <<: *base # shared           │   <<: *base # shared
      port: "&<< n >>"             │   port: 3
    copy:                          │ copy:
      *base                        │   *base
  `,
  'an alias that would give another value is written out': `
    a: &own                        │ a: &own
      id: 1                        │   id: 1
      log: << .id >>.log           │   log: 1.log
    b:                             │ b:
      <<: *own                     │   <<: *own
      id: 2                        │   log: 2.log
    "?<< no >>":                   │   id: 2
      c: &gone [1, 2]              │ d: &gone [1, 2]
    d: *gone                       │ e: *gone
    e: *gone                       │
  `,
  'an anchor in a loop gets a name for each turn': `
    - "@<< hosts | h >>"           │ - a: &h a
    - a: &h << h >>                │   b: *h
      b: *h                        │ - a: &h-2 b
                                   │   b: *h-2
  `,
  'an anchor inside another of its name wins': `
    a: &x [&x 1, << name >>]       │ a: &x [&x 1, shop]
    b: *x                          │ b: *x
  `,
  'tags stay, but for a standard one that no longer fits': `
    a: !Sub '<< name >>-\${Id}'     │ a: !Sub 'shop-\${Id}'
    b: !!int "<< n >>"             │ b: !!int 3
    c: !If                         │ c: !If
      - ...<< hosts >>             │   - a
    d: !!str << n >>               │   - b
                                   │ d: !!str "3"
  `,
  'an omitted document takes its marker and comments with it': `
    # Licence                      │ # Licence
                                   │
    # first                        │ ---
    "?<< no >>": { a: 1 }          │ b: shop
    ---                            │ ---
    b: << name >>                  │ d: 1
    ---                            │
    # third                        │
    "?<< no >>": { c: 1 }          │
    ---                            │
    d: 1                           │
  `,
  'a comment never falls into a block scalar': `
    - a: |                         │ - a: |
       x                           │    x
      b: << gone | optional >>     │   # deep
          # b                      │   c: |+
      "?<< yes >>":                │     shop
        "?<< yes >>":              │ - 1
           # deep                  │
         c: |+                     │
           << name >>              │
    - << gone | optional >>        │
                                   │
    - 1                            │
  `,
  'brackets over several lines keep their comments and commas': `
    a: [ # list                    │ a: [ # list
      "@<< hosts | h >>",          │   # each
      # each                       │   a, # h
      << h >>, # h                 │   # each
    ]                              │   b, # h
                                   │ ]
  `,
  'a key after a question mark moves with its colon': `
    "?<< yes >>":                  │ ? a
      ? a                          │ :
      :                            │   - 1
        - 1                        │
  `,
  'a tag from further out gets the value as it is written afresh': `
    a: !Tag                        │ a: !Tag null
      "?<< yes >>": ~              │
  `,
  'a date is text': `
    a: "&<< 0 | date >>"           │ a: "1970-01-01T00:00:00.000Z"
  `,
};

test.each(Object.entries(CASES))('%s', async (_, table) => {
  const [template, expected] = sides(table);
  expect(await output('t.yaml d.json -k', { 't.yaml': template!, 'd.json': JSON.stringify(DATA) })).toBe(expected);
});

test.each([
  ["- <<: { a: 1, b: '<< name >>' }\n  b: 2\n", '- a: 1\n  b: 2\n'],
  ["- <<: [{ a: ['<< name >>'] }]\n  a: 2\n", '- a: 2\n'],
  ["a: &a { x: 1 }\n'?<< yes >>':\n  <<: *a # base\n  y: 2\n", 'a: &a { x: 1 }\n<<: *a # base\ny: 2\n'],
  ["'?<< no >>': { a: &a { x: 1 } }\nb:\n  # base\n  <<: *a\n  y: 2\n", 'b:\n  # base\n  x: 1\n  y: 2\n'],
  ["- &a ['&<< 0 | date >>', '&<< n >>', !T x]\n- *a\n", "- &a ['1970-01-01T00:00:00.000Z', 3, !T x]\n- *a\n"],
  ['x: &x << .n >>\nn: 1\nb: { n: 2, y: *x }\n', 'x: &x "1"\nn: 1\nb: { n: 2, y: "2" }\n'],
  ['&k << name >>: 1\nb: { *k : 2 }\n', '&k shop: 1\nb: { *k : 2 }\n'],
  ["'?<< no >>': { &k a: 1 }\nb: { *k : 2 }\nc: *k\n", 'b: { a: 2 }\nc: &k a\n'],
  [
    "l: ['@<< hosts | h >>', { &k << h >>: 1, m: { *k : 2 } }]\n",
    'l: [{ &k a: 1, m: { *k : 2 } }, { &k-2 b: 1, m: { *k-2 : 2 } }]\n',
  ],
  ['"<< \'k\'.repeat(129) >>": 1\n', `? "${'k'.repeat(129)}"\n: 1\n`],
  [
    "a: !!str '&<< n >>'\nb: !!float '<< n >>'\nc: !!bool << word >>\nd: ! '&<< hosts >>'\ne: ! '&<< n >>'\n",
    "a: !!str '3'\nb: !!float 3.0\nc: !!bool false\nd:\n  - a\n  - b\ne: 3\n",
  ],
  [
    "a: |\n  << lines >>\nb: |-\n  << lines >>\nc: |\n  << '' >>\nd: >\n  << lines.trim() >>.\n",
    'a: |+\n  one\n  two\n\nb: |\n  one\n  two\nc: "\\n"\nd: >\n  one\n\n  two.\n',
  ],
  ["'?<< yes >>': |2\n    deep\n", '"  deep\\n"\n'],
  ["a:\n  '?<< yes >>': |2\n      deep\n", 'a: |2\n    deep\n'],
  ["--- |\n  << ' ' >>x\n", '--- " x\\n"\n'],
  [
    "- &t |\n  text\n- ['@<< [1] >>', *t]\n- '?<< no >>': &u |\n    gone\n- [*u]\n",
    '- &t |\n  text\n- [*t]\n- [&u "gone\\n"]\n',
  ],
  ["'?<< no >>': { a: &d 22:22, b: &e x y }\nc: [*d, *e]\n", 'c: [&d 22:22, &e x y]\n'],
  ["'?<< no >>':\n  a: &c x, y\n  b: &e\nc: [*c, *e]\n", 'c: [&c "x, y", &e null]\n'],
  ["a: to << name >>\n  and << '' >>\n", 'a: "to shop and "\n'],
  ["a: 'to << lines >>\n  on'\n", 'a: "to one\\ntwo\\n on"\n'],
  ["a: 1\n...\n%YAML 1.2\n---\n'?<< no >>': { a: 1 }\n...\nb: 1\n", 'a: 1\n...\n---\nb: 1\n'],
  ["a: 1\n---\n'?<< no >>': { a: 1 }\n...\n%YAML 1.2\n---\nb: 1\n", 'a: 1\n...\n%YAML 1.2\n---\nb: 1\n'],
  ["a: 1\n---\n'?<< no >>': { a: 1 }\n...\nb: 1\n", 'a: 1\n---\nb: 1\n'],
  ["a: { << name >>, b: '&<< n >>', << word >>:  }\n", 'a: { shop, b: 3, "no":  }\n'],
  ['- a: |\n   x\n  b: << gone | optional >>\n\n   \t\n     # deep\n  c: 1\n', '- a: |\n   x\n  c: 1\n'],
  ['a: |-\n  << lines.trim() >>', 'a: |-\n  one\n  two'],
  ['a: |\n  << name >>\nb: << gone | optional >>', 'a: |\n  shop\n'],
  [
    "['@<< hosts | h >>', '@<< [1, 2] | i >>', '<< h + i >>', ['...@<< [0] >>', 0]]",
    "['a1', 0, 'a2', 0, 'b1', 0, 'b2', 0]",
  ],
  ['- a: |\n   x\n  b: << gone | optional >>\n\n   \t\n  c: 1\n', '- a: |\n   x\n\n\n  c: 1\n'],
])('in a corner of YAML, %j gives %j', async (template, expected) => {
  expect(await output('t.yaml d.json -k', { 't.yaml': template, 'd.json': JSON.stringify(DATA) })).toBe(expected);
});

test.each([
  'a:   1\r\nb: [ x ,y ]\n\r# mixed line ends\r',
  '%YAML 1.1\n%TAG !e! tag:example.com,2000:\n--- !e!x\nyes: 0644\n...\n# after\n',
  '---\n---\n? a\n: b\n? c\n&k d: *k\n---\n',
  '- |2-\n    indented\n- >+\n  kept\n\n- [a: 1, {b}, ? c : d]',
  '!!str &a "key": 1\nb : *a\n',
  '%TAG !! tag:example.com,2000:\n---\n!!int 1 - 3\n',
  '{ a: b\n# not indented\n}\n',
  '- &a { x: 1, y: 1 }\n- &b { x: 2 }\n- <<: *a\n  <<: *b\n- <<: { <<: *a, z: 1 }\n',
  '- &a { x: 1 }\n- !!str <<: *a\n- !!merge "<<": *a\n',
  "- &a { x: 007, y: ~, z: 'q', t: !T u, l: [1] }\n- { <<: [*a, { x: 0, y: true, z: 'r', t: !T v, l: [b] }] }\n",
  '# only a comment\n',
  '\uFEFF\uFEFF%YAML 1.2\n---\na: 1\n',
])('%j has nothing to fill, and comes out byte for byte', async (text) => {
  expect(await output('t.yaml -k', { 't.yaml': text })).toBe(text);
});
