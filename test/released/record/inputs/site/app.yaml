cache: redis
