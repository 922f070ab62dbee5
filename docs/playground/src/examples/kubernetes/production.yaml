replicas: 3
expose: true
labels: { stage: production }
variables: { WORKERS: 8 }
