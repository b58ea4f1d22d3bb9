replicas: 3

image:
  tag: "2.5.1"

containers:
  - name: web
    env:
      - name: LOG_LEVEL
        value: warn
      # Pages change once a day, when the catalogue is rebuilt.
      - name: CACHE_SECONDS
        value: "3600"

ingress:
  enabled: true
