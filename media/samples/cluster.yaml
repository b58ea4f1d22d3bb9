apiVersion: v1
kind: ConfigMap
metadata:
  name: shop
data:
  shop.json: |
    {
      "port": 8080,
      "currency": "EUR",
      "features": ["wishlist", "reviews"]
    }
  start.sh: |
    #!/bin/sh
    exec shop --config /etc/shop/shop.json
---
apiVersion: v1
kind: Secret
metadata:
  name: shop-database
data:
  password: b25seS1hLXNhbXBsZQ==
  db.json: eyJ1c2VyIjogInNob3AiLCAicG9vbCI6IDV9
