<?xml version="1.0" encoding="UTF-8"?>
<!--
  The library's settings are on its executions. Those of default-compile hold for all that ships, and those of
  default-test only for the tests.

      mvn install
      mvn -q -pl app compile fpc:run
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>settings-on-executions</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <modules>
    <module>lib</module>
    <module>app</module>
  </modules>
</project>
