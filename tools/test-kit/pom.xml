<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>test-kit</artifactId>
  <description>What the handlers' own tests stand on. It is not in the release</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>local-stack</artifactId></dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId><artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId><artifactId>json-schema-validator</artifactId><version>1.5.9</version>
    </dependency>
    <dependency>
      <groupId>com.amazonaws</groupId><artifactId>aws-lambda-java-tests</artifactId><version>1.1.2</version>
    </dependency>
    <dependency>
      <groupId>joda-time</groupId><artifactId>joda-time</artifactId><version>2.10.8</version>
    </dependency>
  </dependencies>
</project>
