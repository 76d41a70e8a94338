<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>local-stack</artifactId>
  <description>For developers: the emulator, the gateway, Clerk's stand-in, fixtures and the reference pages</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>admin</artifactId></dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>sqs</artifactId>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
    <dependency><groupId>com.google.zxing</groupId><artifactId>core</artifactId></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>papaparse</artifactId><scope>runtime</scope></dependency>
  </dependencies>
</project>
