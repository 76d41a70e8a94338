<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>importer</artifactId>
  <description>For whoever onboards a gym: reading its member list, and undoing an import</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>admin</artifactId></dependency>
    <dependency><groupId>usersauth</groupId><artifactId>memory</artifactId><scope>test</scope></dependency>
    <dependency>
      <groupId>info.picocli</groupId><artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId>
    </dependency>
    <!-- The import reads .xls with POI, and the web pages that products save under that name with jsoup. -->
    <dependency>
      <groupId>org.apache.poi</groupId><artifactId>poi</artifactId><version>5.5.1</version>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId><artifactId>jsoup</artifactId><version>1.24.1</version>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId><artifactId>commons-io</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <!-- Tests write workbooks with POI before the import's reader has chosen this. -->
            <log4j.provider>org.apache.logging.log4j.simple.internal.SimpleProvider</log4j.provider>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
