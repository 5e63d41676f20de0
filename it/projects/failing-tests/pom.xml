<?xml version="1.0" encoding="UTF-8"?>
<!--
  Tests that pass, fail, raise, are ignored and print 100 MB. The build fails, and leaves its reports in
  target/surefire-reports.

      mvn package
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>failing-tests</artifactId>
  <version>1.0</version>
  <packaging>fpc-library</packaging>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
    <!-- No limit, so that the loud test passes on the slowest machine. -->
    <fpc.testTimeout>0</fpc.testTimeout>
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
