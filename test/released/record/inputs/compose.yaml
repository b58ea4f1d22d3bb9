services:
  web:
    command: [run, slow]
    environment: [A=1, B=2]
