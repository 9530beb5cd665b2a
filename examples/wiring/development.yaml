# yaml-language-server: $schema=../../src/config/schema.json
description: Keeps nothing and sends nothing.
beans:
  storage:
    class: MemoryStorage
    properties:
      addresses: [grace@example.test]
  mailer:
    class: ConsoleMailer
  newsletter:
    class: Newsletter
    properties:
      greeting: ${newsletter.greeting:Welcome to the test!}
