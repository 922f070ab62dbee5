apiVersion: apps/v1
kind: Deployment
metadata:
  name: '<< name >>'
  labels: &labels
    app: '<< name >>'
    '...<< labels | optional >>': true
spec:
  replicas: '&<< replicas ?? 1 >>'
  selector:
    matchLabels: { app: '<< name >>' }
  template:
    metadata: { labels: *labels }
    spec:
      containers:
        - name: '<< name >>'
          image: '<< image.repository >>:<< image.tag >>'
          ports: [{ containerPort: '&<< port >>' }]
          env:
            - '@<< variables | value, key >>'
            - { name: '<< key >>', value: '<< value >>' }
---
# The whole document is left out unless the condition holds.
'?<< expose >>':
  apiVersion: v1
  kind: Service
  metadata: { name: '<< name >>' }
  spec:
    selector: { app: '<< name >>' }
    ports: [{ port: 80, targetPort: '&<< port >>' }]
