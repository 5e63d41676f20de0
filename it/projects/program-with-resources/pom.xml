<?xml version="1.0" encoding="UTF-8"?>
<!--
  A program that reads plain and filtered resources from its own folder. Its zip holds them too.

      mvn package fpc:run -Dfpc.splitDebugSymbols
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>program-with-resources</artifactId>
  <version>1.0</version>
  <packaging>fpc-program</packaging>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>conf</directory>
        <filtering>true</filtering>
        <targetPath>etc</targetPath>
      </resource>
    </resources>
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
