<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>users-auth</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>tools</artifactId>
  <packaging>pom</packaging>

  <!-- Never deployed. A module may import only those that stand before it. -->
  <modules>
    <module>memory</module>
    <module>support</module>
    <module>admin</module>
    <module>importer</module>
    <module>explorer</module>
    <module>local-stack</module>
    <module>test-kit</module>
    <module>bench</module>
    <module>cli</module>
    <module>acceptance</module>
  </modules>

  <properties>
    <!-- tools/target, where the runnable folder and the release zip go. -->
    <distribution.directory>${project.basedir}/../target</distribution.directory>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>usersauth</groupId><artifactId>memory</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>usersauth</groupId><artifactId>support</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>usersauth</groupId><artifactId>admin</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>usersauth</groupId><artifactId>importer</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>usersauth</groupId><artifactId>local-stack</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>usersauth</groupId><artifactId>bench</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>usersauth</groupId><artifactId>cli</artifactId><version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version>
      </dependency>
      <dependency>
        <groupId>commons-io</groupId><artifactId>commons-io</artifactId><version>2.21.0</version>
      </dependency>
      <dependency>
        <groupId>org.dhatim</groupId><artifactId>fastexcel</artifactId><version>0.20.2</version>
      </dependency>
      <dependency>
        <groupId>org.dhatim</groupId><artifactId>fastexcel-reader</artifactId><version>0.20.2</version>
      </dependency>
      <dependency>
        <groupId>com.google.zxing</groupId><artifactId>core</artifactId><version>3.5.4</version>
      </dependency>
      <dependency>
        <groupId>org.webjars.npm</groupId><artifactId>papaparse</artifactId><version>5.5.3</version>
      </dependency>
      <!-- The version that the layer's slf4j-nop binds to; ArchUnit would bring a newer one. -->
      <dependency>
        <groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>1.7.36</version>
      </dependency>
    </dependencies>
  </dependencyManagement>
</project>
