import { users, type Lesson } from './lesson.js';

export const FILTER_LESSONS: Lesson[] = [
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
    title: 'Totals and groups',
    about: 'A selector picks a value of each item: a path as text, or an arrow function.',
    template: {
      revenue: '&<< orders | sum(order => order.price * order.count) >>',
      prices: ["&<< orders | min('price') >>", "&<< orders | avg('price') >>", "&<< orders | max('price') >>"],
      byCustomer: {
        "@<< orders | groupBy('customer') | theirs, name >>": { '<< name >>': "&<< theirs | pluck('id') >>" },
      },
      second: "<< (orders | keyBy('id')).B2.customer >>",
      corrected: "&<< orders | mergeBy('id', corrections) | pluck('count') >>",
    },
    data: {
      orders: [
        { id: 'A1', customer: 'Ada', price: 10, count: 2 },
        { id: 'B2', customer: 'Lin', price: 25, count: 1 },
        { id: 'C3', customer: 'Ada', price: 7, count: 3 },
      ],
      corrections: [{ id: 'B2', count: 4 }],
    },
  },
  {
    title: 'Filters for names and addresses',
    about: 'Spell a name for each place that needs it, and take a URL apart.',
    template: {
      heading: '<< title | capitalize | truncate(14) >>',
      spellings: ['<< title | camelCase >>', '<< title | snakeCase >>', '<< title | kebabCase >>'],
      branch: "<< ref | trimPrefix('refs/heads/') | trimSuffix('-wip') >>",
      script: 'steps:\n<< steps | indent(2) >>',
      password: '<< secret | fromBase64 >>',
      database: "&<< databaseUrl | parseUrl | pick('hostname', 'port', 'username') >>",
    },
    data: {
      title: 'spring sale banner',
      ref: 'refs/heads/basket-wip',
      steps: 'build\ntest',
      secret: 'c3dvcmRmaXNo',
      databaseUrl: 'postgres://shop@db.example.com:5432/orders',
    },
  },
  {
    title: 'Numbers, dates and ids',
    about: 'The options now and seed make a result repeatable. Take them out, and it changes at each render.',
    template: {
      id: '<< uuid() >>',
      dice: '&<< random(1, 6) >>',
      colour: '<< colours | sample >>',
      gross: '&<< net * 1.19 | round(2) >>',
      between: ['&<< net | floor >>', '&<< net | ceil >>'],
      refund: '&<< balance | abs >>',
      issued: "<< now() | date('D MMMM YYYY, HH:mm', 'Asia/Tokyo') >>",
      shown: '<< net * 1000 | formatNumber(2) >> EUR',
      coupon: '<< randomText(8) >>-<< sequence() >>',
      winners: '&<< colours | sample(2) >>',
      daysOpen: "&<< now() | dateDiff('2026-02-01', 'days') >>",
      due: "<< now() | dateAdd(14, 'days') | date('YYYY-MM-DD') >>",
    },
    data: { net: 41.5, balance: -12, colours: ['red', 'green', 'blue'] },
    options: { now: '2026-03-01T09:30:00Z', seed: 7 },
  },
  {
    title: 'Filters for objects',
    about: 'Take an object apart, and put it together again.',
    template: {
      public: "&<< account | omit('password') >>",
      pairs: '&<< account.flags | entries >>',
      switches: "&<< account.flags | mapValues(on => on ? 'on' : 'off') >>",
      headers: '&<< headers | fromEntries >>',
      kinds: { '@<< account | value, key >>': { '<< key >>': '<< value | type >>' } },
    },
    data: {
      account: { name: 'Ada', password: 'swordfish', flags: { beta: true } },
      headers: [['accept', 'text/html']],
    },
  },
];
