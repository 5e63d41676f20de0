<?xml version="1.0" encoding="UTF-8"?>
<!--
  One build for this machine and for Windows, with a library from the repository, a shared library, a resource
  script and an Inno Setup file list. It needs the units of the win64 RTL.

      mvn -f text install
      mvn package 
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>windows-and-linux</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>sums</module>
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
