# `part` is given by the file that includes this one.
name: '<< name >>'
labels:
  "...<< include('_selector.yaml') >>": true
  app.kubernetes.io/component: '<< part >>'
  app.kubernetes.io/version: '<< image.tag >>'
