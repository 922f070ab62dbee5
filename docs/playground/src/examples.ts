export interface Example {
  title: string;
  about: string;
  template: unknown;
  data?: unknown;
  options?: unknown;
}

const users = [
  { name: 'Grace', team: 'ops', admin: true, roles: ['deploy', 'audit'] },
  { name: 'Ada', team: 'dev', admin: false, roles: ['review'] },
];

/** The menu. Between them, the examples use every form of the language and every built-in filter. */
export const EXAMPLES: Example[] = [
  {
    title: 'A first look',
    about: 'A template is a value with placeholders in its strings. Edit anything: the result follows as you type.',
    template: {
      host: '<< service >>.example.com',
      url: 'https://<< host >>:<< port >>',
      port: '&<< port >>',
      replicas: '&<< replicas ?? 2 >>',
      admins: ['@<< users | user >>', '<< user.email | lower >>'],
      '?<< debug >>': { logLevel: 'trace' },
    },
    data: {
      service: 'shop',
      port: 8443,
      debug: true,
      users: [{ email: 'Ada@example.com' }, { email: 'Lin@example.com' }],
    },
  },
  {
    title: 'Text and typed values',
    about: 'A placeholder gives text, in keys too. With & before it, it gives the value itself.',
    template: {
      asText: '<< port >>',
      asNumber: '&<< port >>',
      otherDelimiters: '{{ name }} on {{ port }}',
      wholeObject: '&{{ limits }}',
      objectInText: 'limits=<< limits >>',
      '<< name >>_ready': true,
      quotesAreSafe: 'She said << remark >>',
    },
    data: { name: 'shop', port: 8443, limits: { cpu: 2 }, remark: '"ship it"' },
  },
  {
    title: 'Paths',
    about: 'Paths go through objects and lists, with dots or brackets.',
    template: {
      dots: '<< order.items.0.sku >>',
      brackets: '<< order.items[1].sku >>',
      count: '&<< order.items.length >>',
      computed: '&<< quota[plan] >>',
      hyphen: '<< headers.content-type >>',
      anyKey: '<< $data["first name"] >>',
      flatKey: '<< db.host >>',
    },
    data: {
      order: { items: [{ sku: 'A-1' }, { sku: 'B-2' }] },
      plan: 'pro',
      quota: { free: 5, pro: 50 },
      headers: { 'content-type': 'text/plain' },
      'first name': 'Ada',
      'db.host': 'localhost',
    },
  },
  {
    title: 'Defaults and missing values',
    about: 'A missing value is an error, unless it has a default or is optional. Try removing the token.',
    template: {
      port: '&<< PORT ?? 80 | number >>',
      verbose: '&<< VERBOSE | boolean >>',
      region: '<< REGION || "eu-west" >>',
      proxy: '<< PROXY | optional >>',
      token: "<< TOKEN | required('Set TOKEN to your API token') >>",
    },
    data: { VERBOSE: 'yes', REGION: '', TOKEN: 'abc123' },
  },
  {
    title: 'Loops',
    about: 'A header at the start of a list repeats the rest for each item. A second header gives one flat list.',
    template: {
      people: ['@<< users | user, i >>', { id: '&<< i + 1 >>', name: '<< user.name >>' }],
      grants: ['@<< users | user >>', '@<< user.roles | role >>', '<< user.name >>:<< role >>'],
      shards: ['@<< range(3) >>', 'shard-<< @.current >>'],
    },
    data: { users },
  },
  {
    title: 'Loops that splice, loops in keys',
    about: '...@ puts the items into the list around it. A header in a key adds entries to the object.',
    template: {
      command: ['run', ['...@<< env | value, name >>', '--env', '<< name >>=<< value >>'], 'shop'],
      teams: { Root: 'all', '@<< users | user >>': { '<< user.name >>': '<< user.team >>' } },
    },
    data: { env: { MODE: 'live', WORKERS: 4 }, users },
  },
  {
    title: 'Conditions',
    about: 'Branches that hold are merged into their object. An object of plain branches is the first that holds.',
    template: {
      name: 'shop',
      "?<< env == 'prod' >>": { replicas: 3, alerts: true },
      '?<< else >>': { replicas: 1 },
      size: { '?<< load > 100 >>': 'large', '?<< load > 10 >>': 'medium', '?<< else >>': 'small' },
      admins: ['@<< users | user >>', { '?<< user.admin >>': '<< user.name >>' }],
    },
    data: { env: 'prod', load: 40, users },
  },
  {
    title: 'Spreads',
    about: 'Three dots put the items of a list, or the entries of an object, in their place. Later entries win.',
    template: {
      labels: { tier: 'web', owner: 'nobody', '...<< labels >>': true },
      args: ['--quiet', '...<< flags >>', '...<< extraFlags | optional >>'],
    },
    data: { labels: { owner: 'ops', zone: 'b' }, flags: ['--port', '8443'] },
  },
  {
    title: 'Self-references',
    about: 'A name that is not in the data is looked up in the template. One dot is a sibling, two go one object up.',
    template: {
      url: '<< origin >>/v1',
      origin: 'https://<< host >>',
      host: 'example.com',
      builtInHost: '<< $self.host >>',
      job: { name: 'backup', log: '<< .name >>.log', retry: { label: 'retry of << ..name >>' } },
    },
    data: { host: 'staging.example.com' },
  },
  {
    title: 'Expressions',
    about: 'A small, safe part of JavaScript: operators, literals, and methods that change nothing.',
    template: {
      total: '&<< (price + shipping) * count >>',
      label: "<< count >> item<< count == 1 ? '' : 's' >>",
      freeReturns: '&<< price >= 10 && !outlet >>',
      inEurope: "&<< ['DE', 'FR'].includes(country) >>",
      shown: '<< price.toFixed(2) >> EUR',
      initial: '<< country.toLowerCase()[0] >>',
    },
    data: { price: 12.5, shipping: 2, count: 3, country: 'FR' },
  },
  {
    title: 'Filters for text',
    about: 'Filters change a value from left to right. Escape whatever goes into a page, a URL or a command.',
    template: {
      code: "<< title | trim | replace(' ', '_') | upper >>",
      invoice: 'INV-<< id | string | pad(5) >>',
      tags: "&<< tags | split(',') >>",
      parsed: '&<< settings | fromJson >>',
      quoted: '<< tags | json >>',
      page: '<b><< query | html >></b>',
      link: '/search?q=<< query | url >>',
      command: 'grep << query | shell >>',
      header: 'Basic << login | base64 >>',
    },
    data: { title: ' spring sale ', id: 42, tags: 'a,b', settings: '{"on":true}', query: "Q&A's", login: 'ada:pw' },
  },
  {
    title: 'Filters for collections',
    about: 'Pick, sort and combine lists and objects, also in the header of a loop.',
    template: {
      sorted: ["@<< users | sort('name') | user >>", '<< user.name >>'],
      admins: "<< users | where('admin') | pluck('name') | join(', ') >>",
      sizes: '&<< sizes | unique | reverse >>',
      span: '<< sizes | first >> to << sizes | last >> (<< sizes | length >>)',
      settings: '&<< defaults | merge(overrides) >>',
      listed: '<< defaults.log | keys | join >>: << defaults.log | values | join >>',
    },
    data: {
      users,
      sizes: [1, 2, 2, 4],
      defaults: { log: { level: 'info', json: true } },
      overrides: { log: { level: 'debug' } },
    },
  },
  {
    title: 'Other tools’ placeholders',
    about: 'With error: false, what is missing stays as written. A delimiter in quotes is always just text.',
    template: {
      filled: '<< service >>',
      leftForLater: '{{ secrets.TOKEN }}',
      notOurSyntax: '{{#each items}}',
      escaped: "<< '{{ service }}' >>",
    },
    data: { service: 'shop' },
    options: { error: false },
  },
  {
    title: 'Your own delimiters',
    about: 'Choose other delimiters. With typed: true, a placeholder that is the whole string keeps its type.',
    template: { port: '[[ port ]]', address: '[[ host ]]:[[ port ]]', untouched: '{{ host }}' },
    data: { host: 'localhost', port: 8443 },
    options: { delimiters: ['[[', ']]'], typed: true },
  },
  {
    title: 'Placeholders in data',
    about: 'Data is never scanned for placeholders, unless you trust it and set recursive: true.',
    template: { logs: '<< logDir >>/app.log' },
    data: { logDir: '<< home >>/logs', home: '/home/<< user >>', user: 'ada' },
    options: { recursive: true },
  },
  {
    title: 'Shell syntax',
    about: 'The placeholders of Compose files and envsubst, with their defaults and checks.',
    template: {
      image: '$REGISTRY/shop:${TAG:-latest}',
      password: '${PASSWORD:?Set PASSWORD first}',
      flags: '${DEBUG:+--verbose}',
      price: '$$5',
    },
    data: { REGISTRY: 'registry.example.com', PASSWORD: 'swordfish', DEBUG: '1' },
    options: { syntax: 'shell' },
  },
  {
    title: 'Mistakes',
    about: 'Every error is marked at its place, with a hint where there is one. Choose an error to go there.',
    template: { to: 'mailto:<< user.emial >>', age: '&<< user.age | number >>', greeting: 'Hello, << user.name >>' },
    data: { user: { name: 'Ada', email: 'ada@example.com', age: 'unknown' } },
  },
];
