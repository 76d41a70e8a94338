<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>users-auth</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>functions</artifactId>
  <packaging>pom</packaging>

  <modules>
    <module>clerk-webhook</module>
    <module>get-me</module>
    <module>patch-me</module>
    <module>delete-me</module>
    <module>get-user</module>
    <module>legal</module>
    <module>export-me</module>
    <module>devices</module>
    <module>members</module>
    <module>authorizer</module>
    <module>lookup</module>
    <module>organizations</module>
    <module>worker</module>
  </modules>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>shared</artifactId><scope>provided</scope></dependency>
    <dependency><groupId>usersauth</groupId><artifactId>test-kit</artifactId><scope>test</scope></dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Lambda's default charset is not ours to choose, so the tests run under the least helpful one. -->
          <argLine>-Dfile.encoding=ISO-8859-1 -XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <systemPropertyVariables>
            <usersauth.root>${project.basedir}/../..</usersauth.root>
            <usersauth.built>${project.basedir}/../..</usersauth.built>
          </systemPropertyVariables>
          <environmentVariables>
            <AWS_EC2_METADATA_DISABLED>true</AWS_EC2_METADATA_DISABLED>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
