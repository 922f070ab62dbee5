apiVersion: v1
kind: ConfigMap
metadata: "&<< include('_metadata.yaml', { part: 'config' }) >>"
data:
  # file() renders nothing, so the braces in it stay for the program that reads it.
  logging.ini: "<< file('_logging.ini') >>"
