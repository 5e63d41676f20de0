package dev.fpcmaven.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Libraries that are fetched, as docs/third-party.md tells it. */
class UpstreamIT {
    @TempDir
    Path temporary;

    @Test
    void aLibraryWithADependencyGoesFromGitToAConsumerAndThenToItsNextVersion() {
        Project app = Project.in(temporary);
        Project money = repository(app, "money", "", "", "'5'");
        Project invoices = repository(
                app,
                "invoices",
                "<RequiredPkgs><Item><PackageName Value='money'/></Item></RequiredPkgs>",
                "moneys",
                "'old ' + moneysValue");
        String team = temporary.resolve("team").toUri().toString();
        Project first = imported(app.beside("first"), "-Dfpc.git=" + money.directory(), "-Dfpc.ref=v1.0");
        first.mvn("deploy", "-DaltDeploymentRepository=team::default::" + team);
        Project second = imported(app.beside("second"), "-Dfpc.git=" + invoices.directory(), "-Dfpc.ref=v1.0");
        assertThat(Folders.files(second.directory())).containsExactly(second.path("pom.xml"));
        second.replace(
                "pom.xml",
                "  <build>",
                "  <distributionManagement><repository><id>team</id><url>" + team
                        + "</url></repository></distributionManagement>\n  <build>");
        assertThat(second.mvn("package")).contains("from the cache").doesNotContain("Compiling");

        release(invoices.unit("invoicess", "moneys", "'new ' + moneysValue"), "v1.1");
        assertThat(second.mvn("fpc:import", "-Dfpc.ref=v1.1")).contains("version: 1.0 -> 1.1");
        second.mvn("deploy");

        assertThat(Command.run(temporary, "unzip", "-l", app.installed().resolve("invoices/1.1/invoices-1.1.jar"))
                        .success())
                .contains("META-INF/LICENSE");
        assertThat(app.installed().resolve("invoices/1.1/invoices-1.1.pom"))
                .content()
                .contains("<scm>", "<name>Apache-2.0</name>");
        Stream.of(app.installed(), money.directory(), invoices.directory(), app.cache())
                .forEach(Folders::delete);
        app.pom("fpc-program")
                .dependency("invoices", "1.1", "")
                .xml("<repositories><repository><id>team</id><url>" + team + "</url></repository></repositories>")
                .write()
                .program("app", "invoicess", "invoicessValue")
                .mvn("compile");
        assertThat(app.run("app")).isEqualTo("new 5");
    }

    /** The proxy is the only server: it answers for an address on which nothing listens. */
    @Test
    void gitAndDownloadsGoThroughMavensProxyAndAReactorThenBuildsOffline() throws IOException {
        Project all = Project.in(temporary);
        Project money = repository(all, "money", "", "", "'5'");
        git(money, "update-server-info");
        git(
                repository(all, "rates", "", "", "'7'"),
                "archive",
                "-o",
                temporary.resolve("rates-1.0.zip").toString(),
                "HEAD");
        List<String> asked = new CopyOnWriteArrayList<>();
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", exchange -> {
            asked.add(exchange.getRequestURI().toString());
            Path file = temporary.resolve(exchange.getRequestURI().getPath().substring(1));
            exchange.sendResponseHeaders(Files.isRegularFile(file) ? 200 : 404, 0);
            if (Files.isRegularFile(file)) {
                Files.copy(file, exchange.getResponseBody());
            }
            exchange.close();
        });
        proxy.start();
        String site = "http://sources.invalid/";
        Path settings = temporary.resolve("settings.xml");
        Folders.write(
                settings,
                "<settings><proxies><proxy><protocol>http</protocol><host>127.0.0.1</host><port>"
                        + proxy.getAddress().getPort() + "</port></proxy></proxies></settings>");
        Project elsewhere = all.withCache(temporary.resolve("other cache"));
        try {
            imported(all.module("money"), "-s" + settings, "-Dfpc.git=" + site + "money/.git", "-Dfpc.ref=v1.0");
            imported(all.module("rates"), "-s" + settings, "-Dfpc.url=" + site + "rates-1.0.zip");
            all.pom("pom").modules("money", "rates", "app").write();
            all.module("app")
                    .pom("fpc-program")
                    .dependency("money", "1.0", "")
                    .dependency("rates", "1.0", "")
                    .write()
                    .program("app", "moneys, ratess", "moneysValue, ratessValue");
            asked.clear();

            elsewhere.mvn("-s" + settings, "fpc:go-offline");
        } finally {
            proxy.stop(0);
        }

        assertThat(asked).anyMatch(url -> url.startsWith(site + "money/.git/")).contains(site + "rates-1.0.zip");
        elsewhere.mvn("-o", "clean", "compile");
        assertThat(all.module("app").run("app")).isEqualTo("57");
    }

    private static Project imported(Project project, String... options) {
        project.file("pom.xml", "");
        Folders.delete(project.path("pom.xml"));
        assertThat(project.mvn(
                        Stream.concat(Stream.of("fpc:import", "-DgroupId=" + project.groupId()), Stream.of(options))
                                .toArray(String[]::new)))
                .contains("Everything was carried over");
        return project;
    }

    /** A package whose one unit has its name and an s. */
    private static Project repository(Project beside, String name, String requirements, String uses, String value) {
        Project project = beside.beside(name)
                .file("LICENSE", "Apache License\n  Version 2.0, January 2004")
                .file(
                        name + ".lpk",
                        "<CONFIG><Package><Name Value='" + name + "'/>" + requirements
                                + "<Files><Item><Filename Value='src/main/pascal/" + name
                                + "s.pas'/></Item></Files></Package></CONFIG>")
                .unit(name + "s", uses, value);
        git(project, "init", "-q");
        release(project, "v1.0");
        return project;
    }

    private static void release(Project project, String tag) {
        git(project, "add", ".");
        git(project, "commit", "-q", "-m", tag);
        git(project, "tag", tag);
    }

    private static void git(Project project, String... arguments) {
        Command.run(
                        project.directory(),
                        Stream.concat(
                                        Stream.of("git", "-c", "user.name=test", "-c", "user.email=test@example.com"),
                                        Stream.of(arguments))
                                .toArray())
                .success();
    }
}
