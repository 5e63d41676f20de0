<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>${groupId}</groupId>
  <artifactId>${artifactId}</artifactId>
  <version>${version}</version>
#if ($kind == "multi-module")
  <packaging>pom</packaging>

  <modules>
    <module>core</module>
    <module>app</module>
  </modules>
#elseif ($kind == "library")
  <packaging>fpc-library</packaging>
#else
  <packaging>fpc-program</packaging>
#end

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <!-- A fixed time makes two builds of the same sources give the same bytes. -->
    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
  </properties>

  <build>
    <pluginManagement>
      <plugins>
        <!-- Maven's default version cannot show the tree of modules that are not installed. -->
        <plugin>
          <artifactId>maven-dependency-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
#if ($kind == "multi-module")
        <!-- One version for this POM and its modules, or installAtEnd and deployAtEnd would lose some. -->
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
        <plugin>
          <artifactId>maven-deploy-plugin</artifactId>
          <version>3.2.0</version>
        </plugin>
#end
      </plugins>
    </pluginManagement>
    <plugins>
      <plugin>
        <groupId>dev.fpcmaven</groupId>
        <artifactId>fpc-maven-plugin</artifactId>
        <version>@project.version@</version>
        <extensions>true</extensions>
#if ($kind == "gui")
        <configuration>
          <lazarusPackages>
            <package>LCL</package>
          </lazarusPackages>
          <!-- The version information takes its numbers and its product's name from this POM. -->
          <application>
            <icon>src/main/icon.ico</icon>
            <versionStrings>
              <FileDescription>${artifactId}</FileDescription>
            </versionStrings>
            <manifest>
              <dpiAware>true/pm</dpiAware>
            </manifest>
          </application>
        </configuration>
#end
      </plugin>
    </plugins>
  </build>
</project>
