<?xml version="1.0" encoding="UTF-8"?>
<!--
  Tests get their own dependencies, defines, resources, folder and environment, and none of these reaches the
  program.

      mvn package
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>tests-in-a-reactor</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>fakes</module>
    <module>app</module>
  </modules>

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
