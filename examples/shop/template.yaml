# A shop's fixtures: 50 users, and 200 orders from the 30 days up to now. The same seed and time give the same data.
'<< let products >>':
  - { sku: TEA-1, price: 4.35 }
  - { sku: MUG-2, price: 12.9 }
  - { sku: POT-3, price: 39.99 }
  - { sku: JAR-4, price: 7.15 }
'<< let line(product) >>':
  sku: '<< product.sku >>'
  price: '&<< product.price >>'
  quantity: '&<< random(1, 5) >>'
  amount: '&<< .price * .quantity | round(2) >>'

users:
  - '@<< range(1, 51) | n >>'
  - id: '<< uuid() >>'
    login: 'user<< n | pad(2) >>'
    email: '<< .login >>@example.com'
    plan: "<< ['free', 'free', 'pro'] | sample >>"
orders:
  - '@<< range(1, 201) | n >>'
  - id: '<< uuid() >>'
    number: 'ORD-<< n | pad(4) >>'
    userId: '<< (users | sample).id >>'
    placedAt: "<< now() | dateAdd(-random(0, 30 * 24 * 60), 'minutes') >>"
    lines: ['@<< range(random(1, 4)) >>', '&<< line(products | sample) >>']
    total: "&<< .lines | sum('amount') | round(2) >>"
revenue: "&<< orders | sum('total') | round(2) >>"
