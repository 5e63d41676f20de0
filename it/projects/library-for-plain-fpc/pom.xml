<?xml version="1.0" encoding="UTF-8"?>
<!--
  A library that is staged and archived for people who use fpc without Maven, with its examples, its
  documentation (which needs pasdoc) and an fppkg manifest.

      mvn verify fpc:stage -Dfpc.prefix=target/prefix
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>library-for-plain-fpc</artifactId>
  <version>1.0</version>
  <packaging>pom</packaging>

  <modules>
    <module>base</module>
    <module>shapes</module>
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
