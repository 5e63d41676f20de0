<?xml version="1.0" encoding="UTF-8"?>
<archetype-descriptor xmlns="https://maven.apache.org/plugins/maven-archetype-plugin/archetype-descriptor/1.2.0"
                      name="fpc-archetype">
  <requiredProperties>
    <requiredProperty key="kind">
      <defaultValue>program</defaultValue>
      <validationRegex>program|library|multi-module</validationRegex>
    </requiredProperty>
    <!-- Java's idea. The default keeps Maven from asking for it. -->
    <requiredProperty key="package">
      <defaultValue>unused</defaultValue>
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
      </includes>
    </fileSet>
  </fileSets>
</archetype-descriptor>
