apiVersion: apps/v1
kind: Deployment
metadata: {{- include "metadata" (dict "root" $ "part" "web") | nindent 2 }}
spec:
  {{- if not .Values.autoscaling }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  selector:
    matchLabels: {{- include "selector" . | nindent 6 }}
  template:
    metadata:
      labels: {{- include "labels" (dict "root" $ "part" "web") | nindent 8 }}
      annotations:
        {{- $config := include (print $.Template.BasePath "/configmap.yaml") . | fromYaml }}
        checksum/config: {{ $config.data | toYaml | sha256sum }}
    spec:
      containers:
        - name: {{ .Values.name }}
          image: {{ .Values.image.repository }}:{{ .Values.image.tag }}
          args:
            - serve
            {{- with .Values.ingress.hosts }}
            - --trust-proxy
            - --public-host={{ first . }}
            {{- end }}
          ports: [{ name: http, containerPort: {{ .Values.port }} }]
          env:
            {{- range $key, $value := .Values.variables }}
            - { name: {{ $key }}, value: {{ tpl (toString $value) $ | quote }} }
            {{- end }}
          {{- with .Values.resources }}
          resources: {{- toYaml . | nindent 12 }}
          {{- end }}
          volumeMounts: [{ name: config, mountPath: /etc/{{ .Values.name }} }]
      volumes:
        - { name: config, configMap: { name: {{ .Values.name }} } }
