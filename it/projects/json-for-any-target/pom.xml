<?xml version="1.0" encoding="UTF-8"?>
<!--
  A program and a test that use the FCL, for targets that nothing is installed for.

      mvn test fpc:run -Dfpc.target=x86_64-win64 -Dfpc.runner=auto
      mvn test fpc:run -Dfpc.target=i386-linux -Dfpc.runner=auto
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>json-for-any-target</artifactId>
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
      </plugin>
    </plugins>
  </build>
</project>
