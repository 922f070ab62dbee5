import { analyze, type AnalysisOptions } from '../../src/analyze.js';

const data = {
  name: 'shop',
  port: 80,
  debug: false,
  ports: [80],
  tag: null,
  labels: {},
  minReplicas: 1,
  httpPort: 80,
  line1: 'a',
  zoneA: 'a',
  replicas: 1,
  annotations: { a: 'b' },
  tls: { enabled: false, key: null },
  ingress: { enabled: false, hosts: ['a'] },
  orders: [
    { status: 'paid', total: 3, buyer: { email: 'a' }, note: null },
    { status: 'open', total: 4, buyer: { email: 'b' }, note: 'n', coupon: 'c' },
  ],
};

/** Each finding as its code, the text that it points at, and its hint. */
function found(template: unknown, options?: AnalysisOptions): string[] {
  return analyze(template, options).findings.map(({ severity, code, location, span, inKey, hint }) => {
    const text = inKey ? location.at(-1) : location.reduce((value: any, key) => value[key], template);
    const part = span ? (text as string).slice(span.start, span.end) : location.at(-1);
    return `${severity === 'error' ? '!' : ''}${code} ${part}: ${hint}`;
  });
}

type Row = [template: unknown, ...expected: (string | RegExp)[]];

function holds(rows: Row[], options?: AnalysisOptions) {
  test.each(rows.map(([template, ...expected]) => ({ text: JSON.stringify(template), template, expected })))(
    '$text',
    ({ template, expected }) => {
      const matchers = expected.map((one) =>
        typeof one === 'string' ? expect.stringContaining(one) : expect.stringMatching(one),
      );
      expect(found(template, options)).toEqual(matchers);
    },
  );
}

describe('errors', () => {
  holds([
    [['<< a + >>', '<< a | uper >>'], '!SYNTAX', /!UNKNOWN_FILTER.*upper/],
    ['<< xs.mapp(x => x) >>', /!SYNTAX.*"map"/],
    [{ '?<< false >>': { a: "<< a | replace('x') >>" } }, /!TYPE.*replace\(from, to\)/],
    ['<< a | upper(1) >>', '!TYPE'],
    ['<< a | render(1, 2) >>', '!TYPE'],
    [{ '<< let f(x) >>': '<< x >>', a: '<< f(1, 2) >>' }, '!TYPE f(1, 2): Write f(x).'],
    [{ '<< let f(x) >>': '<< x >>', a: '&<< xs | map(f) >>' }, /!TYPE f:.*\(x\) => f\(x\)/],
    ['<< a | length | first >>', '!TYPE'],
    ['&<< (a | upper) * 2 >>', /!TYPE.*\| number/],
    ['&<< -(a | upper) >>', '!TYPE'],
    ["&<< (a | length) < 'x' >>", '!TYPE'],
    ['&<< (a > 1) + 1 >>', '!TYPE'],
    [['@<< a > 1 | x >>', '<< x >>'], '!TYPE'],
    [['...<< a | upper >>'], /!TYPE.*split/],
    [{ '...<< [1] >>': true }, '!TYPE'],
    [{ a: 1, '?<< c >>': [1] }, '!TYPE ?<< c >>'],
    ['<< { a: 1 } | first >>', /!TYPE.*values/],
    ['<< [1] | upper >>', /!TYPE.*join/],
    ['<< null | upper >>', /!TYPE.*\?\?/],
    ["<< a | date('yyyy-mm-dd') >>", '!TYPE'],
    ["<< a | date(pattern, 'Mars/Base') >>", '!TYPE'],
    ["<< a | dateAdd(n, 'dys') >>", '!TYPE'],
    ["<< 'abc' | number >>", '!TYPE'],
    ['&<< range(a, b, 0) >>', '!TYPE'],
    ["<< a | dateDiff(b, 'dys') >>", /!TYPE.*"days"/],
    ['<< a | truncate(-1) >>', '!TYPE'],
    ['<< uuid(1) >>', 'Write uuid().'],
    ['<< fail() >>', '!TYPE'],
    ["<< (a | number).toFixed('two') >>", '!TYPE'],
    ['<< (a | upper).nope() >>', '!MISSING'],
    ['<< (a | number).trim() >>', /!MISSING.*method of text/],
    [{ db: { host: 'h' }, url: '<< $self.db.hots >>' }, '!MISSING hots: Did you mean "$self.db.host"?'],
    [{ a: 1, b: '<< .c >>' }, '!MISSING .c: This object has no key "c".'],
    [{ '<< let o >>': '&<< { host: 1 } >>', a: '<< o.hst >>' }, '!MISSING hst: Did you mean "o.host"?'],
    ['<< (a | parseUrl).hots >>', /!MISSING hots.*"host"/],
    ['<< (a | upper).size >>', /!MISSING.*is text/],
    [{ a: '<< .Values.a >>' }, /!MISSING.*by its name alone/],
  ]);
});

describe('one mistake gives one finding', () => {
  holds([
    [{ '<< let n >>': '&<< a | uper >>', b: '<< n.x >>', c: '&<< n * 2 >>' }, '!UNKNOWN_FILTER'],
    [{ '<< let n >>': 1, b: '<< n + >>' }, '!SYNTAX'],
    [{ '<< let l >>': '<< [1] >>', a: ['@<< l | x >>', 1] }, /!TYPE.*write &<< \[1\] >> there/],
    [{ '<< let total >>': 1, a: '<< .total >>' }, /!MISSING.*without a dot: total/],
    ['&<< ((a | upper) * 2) | first | length >>', '!TYPE (a | upper) * 2'],
    [{ '<< let f(x) >>': '&<< (x | upper) * 2 >>', a: ['&<< f(a) >>', '&<< f(b) >>'] }, '!TYPE'],
    [{ '<< let total >>': 1, a: '<< totla >>' }, 'MISSPELT totla: Did you mean "total"?'],
    [{ '<< let totla >>': 1, a: '<< total >>', b: '<< total >>' }, 'MISSPELT totla: Did you mean "total"?'],
  ]);
});

describe('what fails only where it is reached is a warning', () => {
  holds([
    ['<< c ? (a | upper) * 2 : 0 >>', 'WOULD_FAIL'],
    ["<< a | replace('x') ?? '' >>", 'WOULD_FAIL'],
    ["<< (a | upper).size ?? '' >>", 'NEVER_THERE'],
    [{ a: '<< c ? $self.nope : 1 >>' }, 'NEVER_THERE'],
  ]);
  holds([['&<< [1] | upper >>', 'WOULD_FAIL']], { error: () => 0 });
});

describe('a misspelt name', () => {
  const meant = (slip: string, name: string) => `MISSPELT ${slip}: Did you mean "${name}"?`;
  holds(
    [
      [{ '?<< ingress.enabeld >>': { a: 1 } }, meant('enabeld', 'ingress.enabled')],
      [{ '?<< debug >>': 1, '?<< esle >>': 2 }, meant('esle', 'else')],
      [['@<< ports | hsot >>', '<< host >>'], meant('host', 'hsot')],
      ["&<< ingress | pick(['hsots']) >>", meant('hsots', 'hosts')],
      [{ '?<< tagg == null || tag == 1 >>': { a: 1 } }, meant('tagg', 'tag')],
      [{ '?<< ingres.enabled >>': { a: 1 } }, meant('ingres', 'ingress.enabled')],
      [{ '?<< ingress.enabled >>': { a: '&<< ingress.hsots >>' } }, meant('hsots', 'ingress.hosts')],
      [{ '?<< debug >>': 1, '?<< else if dbug >>': 2 }, meant('dbug', 'debug')],
      [[['...?<< debgu >>', 1]], meant('debgu', 'debug')],
      [['@<< orders | o >>', "<< o.buyer.emial ?? '' >>"], meant('emial', 'o.buyer.email')],
      [['@<< orders | order >>', '<< ordr.total >>'], meant('ordr', 'order.total')],
      [['@<< orders | o >>', '<< o.cuopon | optional >>'], meant('cuopon', 'o.coupon')],
      [{ "@<< orders | keyBy('status') | o, k >>": { '<< k >>': '<< o.totl >>' } }, meant('totl', 'o.total')],
      ["&<< orders | where('staus', 'paid') >>", meant('staus', 'status')],
      ["&<< orders | pluck('buyer.emal') >>", meant('emal', 'email')],
      ['&<< orders.filter(o => o.satus).map(o => o.total) >>', meant('satus', 'o.status')],
      ['&<< orders.map(o => o.buyer).map(b => b.mail) >>', meant('mail', 'b.email')],
      ["&<< (orders | groupBy('status')).paid[0].ttoal ?? 0 >>", meant('ttoal', 'total')],
      ['&<< orders.concat(orders).slice(1).at(0).ttoal ?? 0 >>', meant('ttoal', 'total')],
      ['&<< (orders | entries)[0][1].ttoal ?? 0 >>', meant('ttoal', 'total')],
      ['&<< ([orders] | flat | first).ttoal ?? 0 >>', meant('ttoal', 'total')],
      ['&<< (ingress | merge({ class: 1 })).clas ?? 0 >>', meant('clas', 'class')],
      ['&<< (debug ? tls : ingress).hostss ?? 0 >>', meant('hostss', 'hosts')],
      ["&<< ingress | omit('hsots') >>", meant('hsots', 'hosts')],
      ["&<< ingress | pick('enable') >>", meant('enable', 'enabled')],
      ["&<< 'hsots' in ingress >>", meant('hsots', 'hosts')],
      ["<< ingress['enbled'] ?? 0 >>", meant('enbled', "ingress['enabled']")],
      ['<< orders[port].totl ?? 0 >>', meant('totl', 'orders[port].total')],
      ['<< $data.nmae ?? 0 >>', meant('nmae', '$data.name')],
      ['<< ports.lenght ?? 0 >>', meant('lenght', 'ports.length')],
      ['<< Name ?? 0 >>', meant('Name', 'name')],
      ['<< min_replicas ?? 0 >>', meant('min_replicas', 'minReplicas')],
      ['<< anotatons ?? 0 >>', meant('anotatons', 'annotations')],
      [['<< replicas >>', '<< replica ?? 1 >>'], meant('replica', 'replicas')],
      [
        [
          ['@<< ingress.hosts >>', 1],
          ['@<< ingress.host ?? [] >>', 1],
        ],
        meant('host', 'ingress.hosts'),
      ],
      [{ '?<< rnage(2) >>': { a: 1 } }, meant('rnage', 'range')],
      [{ '<< let twice(x) >>': '<< x >>', a: '<< twice(1) >><< twcie(1) ?? 0 >>' }, meant('twcie', 'twice')],
      [{ '<< let top >>': "&<< orders | sort('total') | last >>", a: '&<< top.totl | optional >>' }, 'top.total'],
      [{ '<< let mail(p) >>': '<< p.emial | optional >>', a: '<< mail(orders[0].buyer) >>' }, 'p.email'],
      [{ db: { host: 'h' }, url: '<< db.hots ?? 0 >>' }, meant('hots', 'db.host')],
      [{ db: { host: 'h', url: '<< .hots ?? 0 >>' } }, meant('hots', '.host')],
      [{ net: '&<< ingress >>', on: '<< net.enabeld ?? 0 >>' }, meant('enabeld', 'net.enabled')],
      [{ nodeAffinity: '&<< affinity.nodeAfinity | optional >>' }, meant('nodeAfinity', 'affinity.nodeAffinity')],
      [{ '...<< name | fromJson >>': true, a: '<< prot ?? 1 >>' }, meant('prot', 'port')],
    ],
    { data },
  );

  describe('without data', () => {
    holds([
      [
        ['<< image.registry >>', '<< image.registry >>', "<< image.regsitry ?? 'x' >>"],
        meant('regsitry', 'image.registry'),
      ],
      [["<< regstry ?? 'x' >>", '<< registry >>'], meant('regstry', 'registry')],
      [['<< email >>', '<< emial >>'], meant('emial', 'email')],
      [{ host: '<< ingress.hots >>' }],
    ]);
  });

  test('among many keys', () => {
    const many = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`key${at}`, at]));
    const sample = { ...many, timeout: 1 };
    expect(found('<< timout ?? key201 ?? 0 >>', { data: sample })).toEqual([meant('timout', 'timeout')]);
  });

  test('in the shell syntax', () => {
    const options = { syntax: 'shell', data: { HOST: 'h' } } as const;
    expect(found('${HOTS:-x} ${PORT:-80} ${HOST%.*}', options)).toEqual([meant('HOTS', 'HOST')]);
  });
});

describe('other warnings', () => {
  holds(
    [
      ['&<< name | sum >>', 'WRONG_KIND'],
      ['<< tag | upper >>', /WRONG_KIND.*\?\?/],
      ['<< orders.total >>', /WRONG_KIND.*an array/],
      ["&<< orders | sum('status') >>", 'WRONG_KIND'],
      [{ "?<< port.startsWith('8') >>": { a: 1 } }, /WRONG_KIND.*a number/],
      [{ "?<< port == '80' >>": { a: 1 } }, /WRONG_KIND.*without quotes/],
      [{ ports: '<< ports >>' }, /STRINGIFIED.*&<< ports >>/],
      [{ '<< let all >>': '<< orders >>', a: '<< all >>' }, 'STRINGIFIED'],
      [{ image: 'app:<< tag >>' }, 'NULL_IN_TEXT tag'],
      ["<< 'app:' + tag >>", 'NULL_IN_TEXT tag'],
      [{ '?<< debug >>': { image: '<< tag >>' } }, /NULL_IN_TEXT.*with &/],
      [['@<< orders | o >>', 'Note: << o.note >>'], 'NULL_IN_TEXT o.note'],
      [{ '<< let spare >>': 1, a: 1 }, 'UNUSED_NAME spare'],
      [{ '<< let f(n) >>': '<< f(n) >>', a: 1 }, 'UNUSED_NAME f'],
      [{ "?<< name.startWith('a') >>": { a: 1 } }, 'UNKNOWN_METHOD startWith: Did you mean "startsWith"?'],
      ['<< name.upper() ?? 0 >>', /UNKNOWN_METHOD.*value \| upper/],
      ['<< ports.contains(1) ?? 0 >>', /UNKNOWN_METHOD.*part in whole/],
      ['<< name.shout() ?? 0 >>', /UNKNOWN_METHOD.*no such method/],
      ['<< Math.max(1, 2) ?? 0 >>', /UNKNOWN_METHOD.*\| max/],
      [{ a: '?<< n > 1 >>' }, 'MARK_AS_TEXT ?<< n > 1 >>'],
      [{ a: "?<< !debug && name.startsWith('a') >>" }, 'MARK_AS_TEXT'],
      [{ '?<< c >>': 1, b: '?<< else >>' }, '!TYPE', 'MARK_AS_TEXT'],
      [{ '? << debug >>': { a: 1 } }, /MARK_AS_TEXT.*no space/],
      [{ '?<< c >>': '...<< xs >>' }, 'MARK_AS_TEXT'],
      [{ a: '@<< ports >>' }, /MARK_AS_TEXT.*loop header/],
      [{ a: '&<< port >>\n' }, /MARK_AS_TEXT.*line break/s],
      [['...?<< debug >>', 1], /MARK_AS_TEXT.*inside another/],
      [{ '?<< .Values.debug >>': { a: 1 } }, 'FOREIGN_HABIT .Values.debug'],
      [{ '?<< c >>': 1, '?<< else && b >>': 2 }, /FOREIGN_HABIT else.*else if/],
      [{ '?<< c >>': 1, '?<< elif (b) >>': 2 }, /FOREIGN_HABIT elif.*else if/],
      [
        { '?<< not (debug) >>': 1, '?<< length(ports) >>': 2, '?<< hasKey(tls, 1) >>': 3 },
        'Write !',
        '| length',
        'part in whole',
      ],
      [{ '?<< .debug >>': { a: 1 } }, 'FOREIGN_HABIT .debug: Data is read without a dot.'],
      [{ '?<< $.Values.debug >>': { a: 1 } }, 'FOREIGN_HABIT'],
      [['?<< debug >>', 1], 'MARK_AS_TEXT'],
      ["<< 'v' + (v ?? 3.10) >>", 'FOREIGN_HABIT 3.10'],
      [{ steps: [{ id: 'a' }, { to: "&<< (steps | keyBy('id')).a.port ?? 80 >>" }] }, 'OWN_LIST'],
      [{ '?<< debug == True >>': { a: 1 } }, 'FOREIGN_HABIT True'],
      ['&<< mode ?? 0644 >>', /FOREIGN_HABIT 0644.*420/],
      ['<< mode ?? 0644 >>', /FOREIGN_HABIT 0644.*420/],
      ['python:<< version ?? 3.10 >>', "FOREIGN_HABIT 3.10: Write it as text: '3.10'."],
      [{ '?<< count ?? 0 > 5 >>': { a: 1 } }, 'Write (count ?? 0) > 5.'],
      [
        { steps: [{ id: 'a', port: 1 }, { to: "&<< (steps | where('id', 'a') | first).port ?? 80 >>" }] },
        /OWN_LIST.*steps.find\(item => item.id/,
      ],
      [{ steps: [{ id: 'a' }, { to: '&<< steps.filter(s => s.id) ?? [] >>' }] }, 'OWN_LIST'],
      [{ '?<< labels >>': { a: 1 } }, /CONDITION labels.*labels \| length/],
      [{ '?<< a >>': { x: 1 }, '?<< b >>': { y: 1 }, '?<< else >>': { y: 2 } }, /CONDITION.*!\(b\)/],
      [['-a', { '?<< debug >>': ['-b', '-c'] }], /CONDITION.*\.\.\.\?/],
    ],
    { data },
  );
  holds([[{ '?<< count == 5 >>': { a: 1 } }, /WRONG_KIND.*\| number/]], { data: { count: '5' } });
  holds([[{ a: '[[ xs ]]' }, '&[[ xs ]]']], { data: { xs: [] }, delimiters: ['[[', ']]'] });
});

describe('no finding', () => {
  holds(
    [
      [{ '?<< monitoring.enabled >>': { a: '<< monitoring.path >>' }, b: '&<< workers ?? 1 >>' }],
      [{ a: '&<< ingress.hosts | first >>', b: ['@<< ingress.hosts | host >>', '<< host >>'] }],
      [{ a: '<< ingress.host >>', b: ['@<< ingress.hosts | h >>', '<< h >>'] }],
      [{ a: '<< ingress.host >>' }],
      [['@<< names | name >>', '<< name >>']],
      ['<< maxReplicas ?? 1 >> << httpsPort ?? 1 >> << line2 ?? 1 >> << zoneB ?? 1 >> << sort ?? 1 >> << tab ?? 1 >>'],
      ['<< nmae ?? name >>'],
      ['<< name.size ?? name >>'],
      [{ hosts: ['<< host >>'], user_id: '<< userId >>', url: '<< userId >>', enabled: '&<< enable >>' }],
      [
        {
          '?<< tag >>': { image: 'app:<< tag >>' },
          b: "app:<< tag ?? 'latest' >> << tag || name >> << tag ? tag : 1 >>",
        },
      ],
      [{ '?<< tls.enabled >>': { key: '<< tls.key | base64 >> << tls.key >>' } }],
      ["<< tag | lower ?? 'none' >>"],
      [["@<< orders | where('note') | o >>", 'Note: << o.note >>']],
      ["<< (name | type) == 'array' ? (name | join) : name >>"],
      [
        {
          '<< let f(x) >>': { "?<< (x | type) == 'array' >>": '<< x | join >>', '?<< else >>': '<< x >>' },
          a: '<< f(1) >>',
        },
      ],
      [{ "?<< debug == true || debug == 'true' >>": { a: 1 } }],
      [{ a: '<< ports | json >>', b: 'ports: << ports >>' }],
      [{ a: '/find?<< name >>', b: '?<< name >>', c: '@<< name >>', d: '...<< name >>', e: '& << name >>' }],
      ['&<< 007 + 1.10 >>'],
      [{ '<< let suffix >>': null, a: "<< suffix | lower ?? '' >> << null | upper ?? 1 >>" }],
      [{ '<< let xs >>': [{ n: 'a' }], o: ['@<< xs | x >>', { '?<< x.tls >>': { p: '<< x.tls.cert >>' } }] }],
      [{ '<< let proxy >>': false, '?<< proxy >>': { a: '<< proxy | keys | json >>' } }],
      [{ '<< let img >>': 'a:<< tag >>', '?<< tag >>': { i: '<< img >>' } }],
      [{ "?<< (ports | type) == 'array' >>": '&<< ports >>', '?<< else >>': '<< ports >>' }],
      [['@<< orders | o >>', { "?<< o.status == 'split' >>": '<< o.total | keys | json >>' }]],
      [["@<< orders | where('coupon') | o >>", 'Note: << o.note >>']],
      [{ a: '...<< name | slice(-4) >>' }],
      [{ ports: ['...<< ports | where(p => p > 1) >>', { a: 1 }] }],
      [
        {
          steps: [
            { id: 'a', port: 1 },
            { id: 'b', to: "&<< steps.find(s => s.id == 'a').port >>" },
          ],
        },
      ],
      [{ '?<< a >>': { y: 0 }, '?<< b >>': { y: 1 }, '?<< else >>': { y: 2 } }],
      [[['a'], { '?<< debug >>': ['b'] }]],
      [{ '<< let helper >>': 1 }],
      ['<< (name | fromJson).nmae | first >>'],
      ['<< a | dateAdd(1, unit) >> << random(5000, n) >> << xs | sample(3) | json >> << a | truncate(n, "...") >>'],
      [
        {
          '<< let mail(p) >>': '<< p.email ?? p.emails[0] >>',
          a: '<< mail(orders[0].buyer) >> << mail({ emails: [1] }) >>',
        },
      ],
      [{ a: { '<< name >>': 1, b: '<< .shop >>' } }],
    ],
    { data },
  );
  holds([
    [{ image: '<< image.repository >>:<< image.tag >>', user: '<< user.name >>', mail: '<< user.mail >>' }],
    [{ port: '<< port >>', x: '&<< port * 2 >>', items: '&<< items | length >>', l: ['@<< items | i >>', 1] }],
    [{ author: { name: '<< author >>' }, footer: '<< author >>' }],
    [['@<< xs | slice(0, 5) | c >>', '<< c.id >>', '<< xs.slice(1) | sum >>']],
    [['<< country >>', '<< county | optional >>', '<< clientId >>', '<< clientIp ?? 1 >>']],
  ]);
  holds([[{ '?<< issue.comment >>': { a: '<< issue.comment.body >>' } }]], { data: { issue: { comments: 3 } } });
  holds([['<< 配送先住所 >><< 配送元住所 ?? 1 >>']], { data: { 配送先住所: 'a' } });
  holds([[['<< date >>', '<< date >>', '<< data >>', '<< height >>', '<< height >>', '<< weight >>']]]);
  holds([[['@<< events | e >>', '<< e.user ?? e.users[0] >>']]], {
    data: { events: [{ user: 'a' }, { users: ['b'] }] },
  });
  holds([['<< db.host >>']], { data: { 'db.host': 'h', db: { hosts: 1 } } });
  holds([[{ a: 1, b: '<< .c >> << nam >>' }]], { overrides: { c: 1, nam: 1 }, data });
  holds([[{ '<< let n >>': 1, a: '&<< t | first >>' }]], { recursive: true, data: { t: '&<< [n] >>' } });
  holds([[['{{ .Values.image }}']]], { error: false, data });

  test("after a user's function, getter or class, none of which is called", () => {
    const never = jest.fn();
    const sample = {
      lookup: never,
      range: never,
      api: { startWith: never },
      map: new Map(),
      get lazy() {
        return never();
      },
    };
    const template = [
      '<< lookup(1).anything | first >>',
      '<< a | mine(1) | first >>',
      '<< range(1, 2, 3, 4) >>',
      '<< api.startWith() >>',
      '<< lazy.x | first >> << map.sise >>',
    ];
    expect(found(template, { data: sample, filters: { mine: never } })).toEqual([]);
    expect(never).not.toHaveBeenCalled();
  });
});

describe('analyze', () => {
  test('gives the fields of an error, in the order of the template', () => {
    const template = { b: ['<< x >>', '<< prot ?? 1 >>'], '?<< dbug >>': { c: '<< + >>' }, '<< let a >>': 1 };
    const { findings } = analyze(template, { data });
    expect(findings.map(({ code }) => code)).toEqual(['MISSPELT', 'MISSPELT', 'SYNTAX', 'UNUSED_NAME']);
    expect(findings[1]).toEqual({
      severity: 'warning',
      code: 'MISSPELT',
      reason: 'Nothing supplies "dbug"',
      hint: 'Did you mean "debug"?',
      location: ['?<< dbug >>'],
      span: { start: 4, end: 8 },
      inKey: true,
    });
  });

  test('throws for a wrong option, and not for a template', () => {
    expect(() => analyze('', { dta: 1 } as never)).toThrow(TypeError);
    const circle: unknown[] = [];
    circle.push(circle);
    expect(analyze(circle).findings).toMatchObject([{ severity: 'error', code: 'CYCLE' }]);
    expect(analyze([[['a']]], { limits: { depth: 2 } }).findings).toMatchObject([{ code: 'LIMIT' }]);
  });

  test('follows long chains of references and calls without using up the stack', () => {
    const template: Record<string, unknown> = { '<< let f0(x) >>': '<< x.nmae ?? 0 >>', k0: '&<< f3000($data) >>' };
    for (let at = 1; at <= 3000; at++) {
      template[`<< let f${at}(x) >>`] = `&<< [f${at - 1}(x), f${at - 1}([x][0])] >>`;
      template[`k${at}`] = `&<< k${(at + 1) % 3001} >>`;
    }
    template.last = '<< prot ?? 0 >>';
    expect(found(template, { data }).at(-1)).toContain('"port"');
  });

  test('follows long chains through branches, spreads and paths', () => {
    const chain = (entry: (at: number) => [string, unknown]) =>
      Object.fromEntries(Array.from({ length: 3000 }, (_, at) => entry(at)));
    expect(found(chain((at) => [`?<< c${at} >>`, { [`k${at}`]: `<< .k${at + 1} ?? 1 >>` }]))).toEqual([]);
    expect(found(chain((at) => [`k${at}`, { [`...<< k${at + 1} >>`]: true, a: `<< .b ?? 1 >>` }]))).toEqual([]);
    expect(found(chain((at) => [`k${at}`, [`&<< k${at - 1} ?? 1 >>`]]))).toEqual([]);
    expect(found(`<< a${'.b'.repeat(20_000)} >>`, { data: { a: {} } })).toEqual([]);
  });

  test('goes through a function for many different arguments', () => {
    const calls = Array.from({ length: 40 }, (_, at) => `<< f(k${at}) >>`);
    const inner = { '<< let g(y) >>': '<< y ?? x >>', a: calls.map((call) => call.replace('f(', 'g(')) };
    expect(
      found({ '<< let f(x) >>': inner, calls: calls.map((call) => `&${call}`), b: '<< prot ?? 0 >>' }, { data }),
    ).toHaveLength(1);
  });
});
