<?xml version="1.0" encoding="UTF-8"?>
<!-- Shipped as a release build with METRIC. Tested as a debug build with range checks and TESTING too. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>lib</artifactId>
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
        <configuration>
          <buildMode>debug</buildMode>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <buildMode>release</buildMode>
              <defines>
                <define>METRIC</define>
              </defines>
            </configuration>
          </execution>
          <execution>
            <id>default-test</id>
            <configuration>
              <buildMode>debug</buildMode>
              <checks>range</checks>
              <defines>
                <define>TESTING</define>
              </defines>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
