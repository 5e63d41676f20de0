package dev.fpcmaven.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The one {@link Nexus} of a test run, with a team's repositories. It starts when it is first asked for, and stops with the JVM.
 *
 * @param repositories the XML by which a POM deploys to them and resolves from them
 */
record TeamNexus(Nexus server, String releasesUrl, String repositories) {
    private static final Path FOLDER = Maven.WORK.resolve("nexus");
    private static @Nullable TeamNexus started;

    static synchronized TeamNexus get() throws IOException, InterruptedException {
        if (started == null) {
            Folders.delete(FOLDER);
            Nexus nexus = new Nexus(FOLDER);
            Runtime.getRuntime().addShutdownHook(new Thread(nexus::close));
            String releasesUrl = nexus.createMavenRepository("releases", "RELEASE");
            String releases = "<id>nexus</id><url>" + releasesUrl + "</url>";
            String snapshots =
                    "<id>nexus-snapshots</id><url>" + nexus.createMavenRepository("snapshots", "SNAPSHOT") + "</url>";
            String repositories =
                    "<distributionManagement><repository>" + releases + "</repository><snapshotRepository>"
                            + snapshots + "</snapshotRepository></distributionManagement>"
                            + "<repositories><repository>" + releases
                            + "<snapshots><enabled>false</enabled></snapshots></repository>"
                            + "<repository>" + snapshots
                            + "<releases><enabled>false</enabled></releases></repository></repositories>";

            started = new TeamNexus(nexus, releasesUrl, repositories);
        }
        return started;
    }

    /** The option for settings that log in with a password. */
    static String settingsWith(String password) {
        Path file = FOLDER.resolve("settings-" + UUID.randomUUID() + ".xml");
        String login = "<username>" + Nexus.USER + "</username><password>" + password + "</password>";
        Folders.write(
                file,
                "<settings><servers><server><id>nexus</id>" + login + "</server><server><id>nexus-snapshots</id>"
                        + login + "</server></servers></settings>");
        return "--settings=" + file;
    }
}
