'?<< autoscaling >>':
  apiVersion: autoscaling/v2
  kind: HorizontalPodAutoscaler
  metadata: "&<< include('_metadata.yaml', { part: 'web' }) >>"
  spec:
    scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: '<< name >>' }
    minReplicas: '&<< autoscaling.least >>'
    maxReplicas: '&<< autoscaling.most >>'
    metrics:
      - type: Resource
        resource:
          name: cpu
          target: { type: Utilization, averageUtilization: '&<< autoscaling.cpuPercent >>' }
