# The defaults. A file for each stage is laid over them.
name: shop
kubeVersion: v1.30.2
image: { repository: example/shop, tag: 1.10 }
replicas: 1
port: 8080
variables: { WORKERS: 2, CACHE: 'no', QUEUE: '<< instance >>-jobs' }
resources: {}
ingress:
  hosts: []
  tlsSecret: null
autoscaling: null
