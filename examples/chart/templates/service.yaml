apiVersion: v1
kind: Service
metadata: "&<< include('_metadata.yaml', { part: 'web' }) >>"
spec:
  selector: "&<< include('_selector.yaml') >>"
  ports: [{ name: http, port: 80, targetPort: http }]
