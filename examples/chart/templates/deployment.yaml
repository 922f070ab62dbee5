apiVersion: apps/v1
kind: Deployment
metadata: "&<< include('_metadata.yaml', { part: 'web' }) >>"
spec:
  '?<< !autoscaling >>':
    replicas: '&<< replicas >>'
  selector:
    matchLabels: "&<< include('_selector.yaml') >>"
  template:
    metadata:
      labels: '&<< $self.metadata.labels >>'
      annotations:
        # The pods restart when the config changes.
        checksum/config: "<< include('configmap.yaml').data | yaml | sha256 >>"
    spec:
      containers:
        - name: '<< name >>'
          image: '<< image.repository >>:<< image.tag >>'
          ports: [{ name: http, containerPort: '&<< port >>' }]
          env:
            - '@<< variables | value, key >>'
            - { name: '<< key >>', value: '<< value >>' }
          resources: '&<< resources | omitEmpty >>'
          volumeMounts: [{ name: config, mountPath: '/etc/<< name >>' }]
      volumes:
        - { name: config, configMap: { name: '<< name >>' } }
