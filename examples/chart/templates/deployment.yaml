"<< use '_helpers.yaml' >>": true
apiVersion: apps/v1
kind: Deployment
metadata: "&<< metadata('web') >>"
spec:
  '?<< !autoscaling >>':
    replicas: '&<< replicas >>'
  selector:
    matchLabels: '&<< selector >>'
  template:
    metadata:
      labels: "&<< labels('web') >>"
      annotations:
        # The pods restart when the config changes.
        checksum/config: "<< include('configmap.yaml').data | yaml | sha256 >>"
    spec:
      containers:
        - name: '<< name >>'
          image: '<< image.repository >>:<< image.tag >>'
          args:
            - serve
            - ['...?<< ingress.hosts >>', --trust-proxy, '--public-host=<< ingress.hosts[0] >>']
          ports: [{ name: http, containerPort: '&<< port >>' }]
          env:
            - '@<< variables | value, key >>'
            # render fills the placeholders that a value has of its own.
            - { name: '<< key >>', value: '<< value | render({ instance }) >>' }
          resources: '&<< resources | omitEmpty >>'
          volumeMounts: [{ name: config, mountPath: '/etc/<< name >>' }]
      volumes:
        - { name: config, configMap: { name: '<< name >>' } }
