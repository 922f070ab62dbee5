apiVersion: v1
kind: ConfigMap
metadata: {{- include "metadata" (dict "root" $ "part" "config") | nindent 2 }}
data:
  logging.ini: {{ .Files.Get "logging.ini" | quote }}
