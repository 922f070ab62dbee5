"<< use '_helpers.yaml' >>": true
# The whole file is left out unless the condition holds.
'?<< ingress.hosts >>':
  apiVersion: networking.k8s.io/v1
  kind: Ingress
  metadata: "&<< metadata('web') >>"
  spec:
    '?<< ingress.tlsSecret >>':
      tls: [{ hosts: '&<< ingress.hosts >>', secretName: '<< ingress.tlsSecret >>' }]
    rules:
      - '@<< ingress.hosts | host >>'
      - host: '<< host >>'
        http:
          paths:
            - path: /
              pathType: Prefix
              backend: { service: { name: '<< name >>', port: { name: http } } }
