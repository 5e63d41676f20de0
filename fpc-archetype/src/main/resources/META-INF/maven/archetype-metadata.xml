<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor xmlns="https://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.2.0"
                      name="fpc-archetype">
  <requiredProperties>
    <requiredProperty key="kind">
      <defaultValue>program</defaultValue>
      <validationRegex>program|library|multi-module|gui</validationRegex>
    </requiredProperty>
    <!--
      Java's idea. The default keeps Maven from asking for it. It also refuses a wrong kind: Maven checks only one that
      is typed at its prompt, and this is the one template that runs before any file is written.
    -->
    <requiredProperty key="package">
      <defaultValue>#if (!${kind.matches('program|library|multi-module|gui')})#include("for -Dkind=${kind}. It must be program, library, multi-module or gui")#{end}unused</defaultValue>
    </requiredProperty>
  </requiredProperties>
  <fileSets>
    <fileSet filtered="true" encoding="UTF-8">
      <directory/>
      <includes>
        <include>README.md</include>
        <include>gitignore</include>
        <include>.mvn/jvm.config</include>
        <include>core/**</include>
        <include>app/**</include>
        <include>gui/*.template</include>
        <include>.github/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory/>
      <includes>
        <include>gui/icon.ico</include>
      </includes>
    </fileSet>
  </fileSets>
</archetype-descriptor>
