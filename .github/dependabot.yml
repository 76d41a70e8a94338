version: 2
updates:
  - package-ecosystem: maven
    directory: /
    schedule:
      interval: weekly
    groups:
      maven:
        update-types: [minor, patch]

  - package-ecosystem: npm
    directory: /tools/node
    schedule:
      interval: weekly
    groups:
      npm:
        update-types: [minor, patch]

  - package-ecosystem: pip
    directory: /.ci
    schedule:
      interval: weekly
    groups:
      checks:
        update-types: [minor, patch]

  # Not grouped: emulator.py patches MiniStack's private functions, which any release of it may change.
  - package-ecosystem: pip
    directory: /tools/local-stack/src/main/resources/usersauth/tools/stack
    schedule:
      interval: weekly

  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
