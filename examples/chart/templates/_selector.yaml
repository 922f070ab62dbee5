app.kubernetes.io/name: '<< name >>'
app.kubernetes.io/instance: '<< name >>-<< stage >>'
