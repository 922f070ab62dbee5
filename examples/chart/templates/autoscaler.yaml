"<< use '_helpers.yaml' >>": true
'?<< autoscaling >>':
  apiVersion:
    "?<< kubeVersion | satisfies('>=1.23') >>": autoscaling/v2
    "?<< else if kubeVersion | satisfies('>=1.12') >>": autoscaling/v2beta2
    '?<< else >>': "<< fail('Autoscaling needs Kubernetes 1.12') >>"
  kind: HorizontalPodAutoscaler
  metadata: "&<< metadata('web') >>"
  spec:
    scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: '<< name >>' }
    minReplicas: '&<< autoscaling.least >>'
    maxReplicas: '&<< autoscaling.most >>'
    metrics:
      - type: Resource
        resource:
          name: cpu
          target: { type: Utilization, averageUtilization: '&<< autoscaling.cpuPercent >>' }
