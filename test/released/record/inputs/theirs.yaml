image: stall # without a tag
port: &port 80
probe: *port
tags: [a, b, d]
parts:
  - sku: x
    size: 1
  - sku: y
    size: 4
