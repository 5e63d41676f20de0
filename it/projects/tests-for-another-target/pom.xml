<?xml version="1.0" encoding="UTF-8"?>
<!--
  One test passes only on Linux and the other only on Windows, so the one that fails shows where they ran.

      mvn test
      mvn test -Dfpc.target=x86_64-win64 -Dfpc.runner=wine
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>tests-for-another-target</artifactId>
  <version>1.0</version>
  <packaging>fpc-library</packaging>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.fpcmaven</groupId>
        <artifactId>fpc-maven-plugin</artifactId>
        <version>0.1.0</version>
        <extensions>true</extensions>
      </plugin>
    </plugins>
  </build>
</project>
