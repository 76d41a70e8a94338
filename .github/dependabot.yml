version: 2
updates:
  - package-ecosystem: maven
    directory: /
    schedule:
      interval: weekly
    groups:
      maven:
        update-types: [minor, patch]
    ignore:
      # Later versions do not run on JDK 17, which the build supports.
      - dependency-name: com.google.errorprone:error_prone_core
        versions: ["(2.42.0,)"]

  - package-ecosystem: npm
    directories: [/tools/node, /examples]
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
