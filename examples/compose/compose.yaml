x-common: &common
  restart: unless-stopped

services:
  web:
    <<: *common
    image: example/shop:${TAG:-latest}
    ports: ['${WEB_PORT:-8080}:80']
    environment:
      DATABASE_URL: postgres://${DB_USER}@db/shop
  db:
    <<: *common
    image: postgres:16
    environment:
      POSTGRES_USER: ${DB_USER:?Set DB_USER in the env file}
