<?xml version="1.0" encoding="UTF-8"?>
<!--
  The program prints a word for each setting that reached the compiler. The paths are spelt as a Windows user
  might, and extra.cfg has CRLF line ends.

      mvn -q compile fpc:run -Dfpc.defines=A,B -Dfpc.buildMode=debug
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>compiler-settings</artifactId>
  <version>1.0</version>
  <packaging>fpc-program</packaging>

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
        <configuration>
          <sourceDirectories>
            <directory>SRC\code</directory>
          </sourceDirectories>
          <includeDirectories>
            <directory>headers</directory>
          </includeDirectories>
          <excludes>
            <exclude>broken</exclude>
          </excludes>
          <programs>
            <program>main</program>
          </programs>
          <mode>Delphi</mode>
          <defines>
            <define>FROM_POM</define>
            <define/>
          </defines>
          <compilerArgs>
            <arg>-Cr</arg>
            <arg>@extra.cfg</arg>
          </compilerArgs>
          <platforms>
            <platform>
              <target>unix</target>
              <sourceDirectories>
                <directory>posix</directory>
              </sourceDirectories>
            </platform>
            <platform>
              <target>windows</target>
              <defines>
                <define>WRONG</define>
              </defines>
            </platform>
          </platforms>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
