host: localhost
port: 8080
database: { host: localhost, user: shop, secret: database-development, pool: { min: 1, max: 5 } }
log: { level: debug, json: false }
mail: { enabled: false }
