<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>acceptance</artifactId>
  <description>The end-to-end suite, on the built jars</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>cli</artifactId><scope>test</scope></dependency>
    <dependency><groupId>usersauth</groupId><artifactId>test-kit</artifactId><scope>test</scope></dependency>
    <dependency><groupId>usersauth</groupId><artifactId>memory</artifactId><scope>test</scope></dependency>
    <dependency>
      <groupId>usersauth</groupId><artifactId>get-me</artifactId><version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId><artifactId>awaitility</artifactId><version>4.4.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId><artifactId>japicmp</artifactId><version>0.27.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testcontainers</groupId><artifactId>testcontainers-localstack</artifactId><version>2.0.5</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <aws.emulator>ministack</aws.emulator>
    <!-- The first need Node, the SAM CLI or a browser. .ci/run installs those, and skips nothing. -->
    <skipped.tags>external,long</skipped.tags>
    <!-- -Dit.test turns off the tests of every other module. -->
    <maven.test.skip>false</maven.test.skip>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <build>
    <testResources>
      <testResource><directory>src/test/resources</directory></testResource>
      <!-- The sample member lists. -->
      <testResource><directory>../importer/src/test/resources</directory></testResource>
    </testResources>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <excludedGroups>${skipped.tags}</excludedGroups>
          <!-- Lambda's default charset is not ours to choose, so the suite runs under the least helpful one.
               The other options save processor time, which is what the fault sweep is short of. -->
          <argLine>-Dfile.encoding=ISO-8859-1 -XX:+UseSerialGC -Xms768m -XX:FreqInlineSize=35</argLine>
          <!-- Each has an emulator of its own. In this order, the fault sweep starts early enough not to end alone. -->
          <forkCount>2</forkCount>
          <runOrder>reversealphabetical</runOrder>
          <systemPropertyVariables>
            <usersauth.root>${project.basedir}/../..</usersauth.root>
            <usersauth.built>${distribution.directory}/users-auth</usersauth.built>
            <usersauth.release>${distribution.directory}/users-auth-${project.version}.zip</usersauth.release>
            <aws.emulator>${aws.emulator}</aws.emulator>
          </systemPropertyVariables>
          <environmentVariables>
            <AWS_EC2_METADATA_DISABLED>true</AWS_EC2_METADATA_DISABLED>
            <SAM_CLI_TELEMETRY>0</SAM_CLI_TELEMETRY>
          </environmentVariables>
        </configuration>
        <executions>
          <execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>lambda-runtime</id>
            <phase>prepare-package</phase>
            <goals><goal>copy</goal></goals>
            <configuration>
              <outputDirectory>${distribution.directory}/lambda-runtime</outputDirectory>
              <stripVersion>true</stripVersion>
              <silent>true</silent>
              <artifactItems>
                <artifactItem>
                  <groupId>com.amazonaws</groupId><artifactId>aws-lambda-java-runtime-interface-client</artifactId><version>2.10.1</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.amazonaws</groupId><artifactId>aws-lambda-java-serialization</artifactId><version>1.2.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>com.amazonaws</groupId><artifactId>aws-lambda-java-core</artifactId><version>1.4.0</version>
                </artifactItem>
                <artifactItem>
                  <groupId>software.amazon.awssdk</groupId><artifactId>utils-lite</artifactId>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>named-tests</id>
      <activation><property><name>it.test</name></property></activation>
      <properties><skipped.tags>none</skipped.tags></properties>
    </profile>
    <profile>
      <id>localstack</id>
      <properties><aws.emulator>localstack</aws.emulator></properties>
    </profile>
  </profiles>
</project>
