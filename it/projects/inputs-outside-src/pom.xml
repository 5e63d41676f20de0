<?xml version="1.0" encoding="UTF-8"?>
<!--
  A program whose tests, option file and filter file are outside src. A watch, the source archive and the key for a
  remote cache must each see them.

      mvn package fpc:dist
      mvn fpc:watch -Dfpc.watch.tests
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>inputs-outside-src</artifactId>
  <version>1.0</version>
  <packaging>fpc-program</packaging>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <style.theme>light</style.theme>
  </properties>

  <build>
    <filters>
      <filter>texts.properties</filter>
    </filters>
    <plugins>
      <plugin>
        <groupId>dev.fpcmaven</groupId>
        <artifactId>fpc-maven-plugin</artifactId>
        <version>0.1.0</version>
        <extensions>true</extensions>
        <configuration>
          <compilerArgs>
            <arg>@options.cfg</arg>
          </compilerArgs>
        </configuration>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <testSourceDirectories>
                <directory>tests</directory>
              </testSourceDirectories>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
