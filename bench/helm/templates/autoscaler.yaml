{{- with .Values.autoscaling }}
{{- if semverCompare ">=1.23" $.Values.kubeVersion }}
apiVersion: autoscaling/v2
{{- else if semverCompare ">=1.12" $.Values.kubeVersion }}
apiVersion: autoscaling/v2beta2
{{- else }}
{{- fail "Autoscaling needs Kubernetes 1.12" }}
{{- end }}
kind: HorizontalPodAutoscaler
metadata: {{- include "metadata" (dict "root" $ "part" "web") | nindent 2 }}
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: {{ $.Values.name }} }
  minReplicas: {{ .least }}
  maxReplicas: {{ .most }}
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: {{ .cpuPercent }} }
{{- end }}
