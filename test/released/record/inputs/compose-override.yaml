services:
  web:
    command: [run]
    environment: [B=3]
