{{- if .Values.ingress.hosts }}
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: {{- include "metadata" (dict "root" $ "part" "web") | nindent 2 }}
spec:
  {{- with .Values.ingress.tlsSecret }}
  tls: [{ hosts: {{ toJson $.Values.ingress.hosts }}, secretName: {{ . }} }]
  {{- end }}
  rules:
    {{- range .Values.ingress.hosts }}
    - host: {{ . }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend: { service: { name: {{ $.Values.name }}, port: { name: http } } }
    {{- end }}
{{- end }}
