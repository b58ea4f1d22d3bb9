image: shop # without a tag
port: &port 80
probe: *port
tags: [a, b]
parts:
  - sku: x
    size: 1
  - sku: y
    size: 2
