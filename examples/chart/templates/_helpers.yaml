# The names that the templates share. A file that starts with _ is not rendered by itself.
'<< let instance >>': '<< name >>-<< stage >>'
'<< let selector >>':
  app.kubernetes.io/name: '<< name >>'
  app.kubernetes.io/instance: '<< instance >>'
'<< let labels(part) >>':
  '...<< selector >>': true
  app.kubernetes.io/component: '<< part >>'
  app.kubernetes.io/version: '<< image.tag >>'
'<< let metadata(part) >>':
  name: '<< name >>'
  labels: '&<< labels(part) >>'
