{{- define "instance" -}}
{{ .Values.name }}-{{ .Values.stage }}
{{- end }}

{{- define "selector" -}}
app.kubernetes.io/name: {{ .Values.name }}
app.kubernetes.io/instance: {{ include "instance" . }}
{{- end }}

{{- define "labels" -}}
{{ include "selector" .root }}
app.kubernetes.io/component: {{ .part }}
app.kubernetes.io/version: {{ .root.Values.image.tag | quote }}
{{- end }}

{{- define "metadata" -}}
name: {{ .root.Values.name }}
labels: {{- include "labels" . | nindent 2 }}
{{- end }}
