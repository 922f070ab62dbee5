# examples/chart, written for Helm. It takes the same values files.
apiVersion: v2
name: shop
version: 1.0.0
