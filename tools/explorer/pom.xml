<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>explorer</artifactId>
  <description>Plays every order of operations in memory, and checks what must always hold</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>importer</artifactId><scope>test</scope></dependency>
    <dependency><groupId>usersauth</groupId><artifactId>memory</artifactId><scope>test</scope></dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:+UseSerialGC -Xms512m</argLine>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
