host: shop.example.com
port: 8443
database: { host: db.example.com, secret: database-production, pool: { max: 50 } }
log: { level: info, json: true }
