<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>usersauth</groupId><artifactId>tools</artifactId><version>1.0.0</version>
  </parent>
  <artifactId>bench</artifactId>
  <description>The benchmark. Its Node.js peer is in tools/node</description>

  <dependencies>
    <dependency><groupId>usersauth</groupId><artifactId>local-stack</artifactId></dependency>
  </dependencies>
</project>
