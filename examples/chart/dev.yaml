stage: dev
image: { tag: latest }
variables: { LOG_LEVEL: debug }
