<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>admin</artifactId>
  <description>For operators: reconcile, migrate, doctor, and edits to one record</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>support</artifactId></dependency>
    <dependency><groupId>usersauth</groupId><artifactId>memory</artifactId><scope>test</scope></dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>cloudformation</artifactId>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>lambda</artifactId>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
    <!-- For operators whose profile comes from `aws login`, assumes a role, or signs in through IAM Identity Center. -->
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>signin</artifactId><scope>runtime</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>sts</artifactId><scope>runtime</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>sso</artifactId><scope>runtime</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId><artifactId>ssooidc</artifactId><scope>runtime</scope>
      <exclusions><exclusion><groupId>*</groupId><artifactId>netty-nio-client</artifactId></exclusion></exclusions>
    </dependency>
  </dependencies>
</project>
