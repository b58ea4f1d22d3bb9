en:
  hello: Hello
  bye: Bye
fr:
  hello: Bonjour
