kind: Service
metadata: { name: web }
port: 80 # public
---
kind: Deployment
metadata: { name: web }
image: !Ref shop
