image: store # without a tag
port: &port 80
probe: *port
tags: [b, a, c]
parts:
  - sku: x
    size: 3
  - sku: y
    size: 2
