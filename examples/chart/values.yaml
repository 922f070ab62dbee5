# The defaults. A file for each stage is laid over them.
name: shop
image: { repository: example/shop, tag: 1.10 }
replicas: 1
port: 8080
variables: { WORKERS: 2, CACHE: 'no' }
resources: {}
ingress:
  hosts: []
  tlsSecret: null
autoscaling: null
