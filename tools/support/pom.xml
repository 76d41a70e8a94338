<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>support</artifactId>
  <description>What several tools share, including the readers of template.yaml and stack.json</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>shared</artifactId></dependency>
    <dependency>
      <groupId>org.yaml</groupId><artifactId>snakeyaml</artifactId>
    </dependency>
  </dependencies>
</project>
