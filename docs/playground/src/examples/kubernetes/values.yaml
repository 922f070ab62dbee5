name: shop
port: 8080
image: { repository: example/shop, tag: latest }
variables: { WORKERS: 2, CACHE: 'no' }
