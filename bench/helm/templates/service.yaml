apiVersion: v1
kind: Service
metadata: {{- include "metadata" (dict "root" $ "part" "web") | nindent 2 }}
spec:
  selector: {{- include "selector" . | nindent 4 }}
  ports: [{ name: http, port: 80, targetPort: http }]
