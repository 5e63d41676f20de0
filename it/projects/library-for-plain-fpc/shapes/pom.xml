<?xml version="1.0" encoding="UTF-8"?>
<!-- The library that is shipped. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>it.projects</groupId>
  <artifactId>shapes</artifactId>
  <version>1.0</version>
  <packaging>fpc-library</packaging>

  <licenses>
    <license>
      <name>MIT</name>
    </license>
  </licenses>
  <developers>
    <developer>
      <name>Shapes team</name>
    </developer>
  </developers>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <dependencies>
    <dependency>
      <groupId>it.projects</groupId>
      <artifactId>base</artifactId>
      <version>1.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.fpcmaven</groupId>
        <artifactId>fpc-maven-plugin</artifactId>
        <version>0.1.0</version>
        <extensions>true</extensions>
        <configuration>
          <extraFiles>
            <extraFile>
              <directory>notes</directory>
              <targetPath>share/doc</targetPath>
            </extraFile>
          </extraFiles>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>dist</goal>
              <goal>doc</goal>
              <goal>manifest</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
