<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example.relay</groupId>
    <artifactId>relay-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>relay</artifactId>
  <packaging>fpc-program</packaging>

  <dependencies>
    <dependency>
      <groupId>com.example.relay</groupId>
      <artifactId>wire</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
