kind: Deployment
metadata: { name: web }
replicas: 2
