package dev.fpcmaven.it;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A POM in the making. */
public final class Pom {
    private final Project project;
    private final String packaging;
    private final StringBuilder dependencies = new StringBuilder();
    private final StringBuilder configuration = new StringBuilder();
    private final StringBuilder executions = new StringBuilder();
    private final StringBuilder plugins = new StringBuilder();
    private final StringBuilder build = new StringBuilder();
    private final StringBuilder rest = new StringBuilder();
    private String artifactId;
    private String version = "1.0";

    Pom(Project project, String packaging) {
        this.project = project;
        this.packaging = packaging;
        this.artifactId = project.directory().getFileName().toString();
    }

    public Pom artifactId(String value) {
        artifactId = value;
        return this;
    }

    public Pom version(String value) {
        version = value;
        return this;
    }

    public Pom modules(String... names) {
        return xml(Stream.of(names)
                .collect(Collectors.joining("</module><module>", "<modules><module>", "</module></modules>")));
    }

    /** Depends on version 1.0 of artifacts of the same group. */
    public Pom dependsOn(String... artifactIds) {
        Stream.of(artifactIds).forEach(id -> dependency(id, "1.0", ""));
        return this;
    }

    public Pom dependency(String id, String dependencyVersion, String moreXml) {
        return dependency(project.groupId(), id, dependencyVersion, moreXml);
    }

    public Pom dependency(String groupId, String id, String dependencyVersion, String moreXml) {
        dependencies.append("<dependency><groupId>%s</groupId><artifactId>%s</artifactId>%s%s</dependency>\n"
                .formatted(
                        groupId,
                        id,
                        dependencyVersion.isEmpty() ? "" : "<version>" + dependencyVersion + "</version>",
                        moreXml));
        return this;
    }

    /** XML for the plugin's {@code <configuration>}. */
    public Pom configure(String xml) {
        configuration.append(xml);
        return this;
    }

    /** Binds goals of the plugin to their default phases. */
    public Pom goals(String... goals) {
        executions.append(Stream.of(goals)
                .collect(Collectors.joining(
                        "</goal><goal>", "<execution><goals><goal>", "</goal></goals></execution>")));
        return this;
    }

    /** Another {@code <plugin>}. */
    public Pom plugin(String xml) {
        plugins.append(xml);
        return this;
    }

    /** XML for {@code <build>}. */
    public Pom build(String xml) {
        build.append(xml);
        return this;
    }

    /** XML for {@code <project>}. */
    public Pom xml(String xml) {
        rest.append(xml);
        return this;
    }

    public Project write() {
        return project.file("pom.xml", """
                <project xmlns="http://maven.apache.org/POM/4.0.0">
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>%s</groupId>
                  <artifactId>%s</artifactId>
                  <version>%s</version>
                  <packaging>%s</packaging>
                  <properties>
                    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
                    <project.build.outputTimestamp>2026-01-01T00:00:00Z</project.build.outputTimestamp>
                  </properties>
                  <dependencies>%s</dependencies>
                  %s
                  <build>
                    %s
                    <plugins>
                      <plugin>
                        <groupId>dev.fpcmaven</groupId>
                        <artifactId>fpc-maven-plugin</artifactId>
                        <version>%s</version>
                        <extensions>true</extensions>
                        <configuration>%s</configuration>
                        <executions>%s</executions>
                      </plugin>
                      %s
                    </plugins>
                  </build>
                </project>
                """.formatted(
                        project.groupId(),
                        artifactId,
                        version,
                        packaging,
                        dependencies,
                        rest,
                        build,
                        Maven.VERSION,
                        configuration,
                        executions,
                        plugins));
    }
}
