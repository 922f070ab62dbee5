stage: production
variables: { WORKERS: 8 }
resources:
  requests: { cpu: 250m, memory: 256Mi }
ingress:
  hosts: [shop.example.com, www.shop.example.com]
  tlsSecret: shop-tls
autoscaling: { least: 3, most: 12, cpuPercent: 70 }
