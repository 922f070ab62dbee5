"<< use '_helpers.yaml' >>": true
apiVersion: v1
kind: Service
metadata: "&<< metadata('web') >>"
spec:
  selector: '&<< selector >>'
  ports: [{ name: http, port: 80, targetPort: http }]
