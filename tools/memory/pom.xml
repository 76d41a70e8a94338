<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>memory</artifactId>
  <description>The service's rules on a table in memory, for tests. It is not in the release</description>

  <!-- The layer's own tests compile these sources too, so they may use nothing but the layer. -->
  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>shared</artifactId></dependency>
  </dependencies>
</project>
