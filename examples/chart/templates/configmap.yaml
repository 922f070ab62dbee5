"<< use '_helpers.yaml' >>": true
apiVersion: v1
kind: ConfigMap
metadata: "&<< metadata('config') >>"
data:
  # file() renders nothing, so the braces in it stay for the program that reads it.
  logging.ini: "<< file('_logging.ini') >>"
