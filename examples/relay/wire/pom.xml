<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>com.example.relay</groupId>
    <artifactId>relay-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>wire</artifactId>
  <packaging>fpc-library</packaging>
</project>
