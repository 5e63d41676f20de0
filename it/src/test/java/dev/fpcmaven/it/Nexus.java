package dev.fpcmaven.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real Nexus Repository 3, on loopback only and with nothing to contact. */
final class Nexus implements AutoCloseable {
    static final String USER = "admin";
    /** What a new Nexus has until someone changes it. */
    static final String PASSWORD = "admin123";

    private static final String VERSION = "3.71.0-06";

    private final HttpClient http = HttpClient.newHttpClient();
    private final Background server;
    private final String url;

    Nexus(Path folder) throws IOException, InterruptedException {
        Path home = Maven.unpacked("org.sonatype.nexus.assemblies:nexus-base-template:" + VERSION + ":zip")
                .resolve("nexus-base-template-" + VERSION);
        for (String name : List.of(
                "nexus-default.properties",
                "karaf/org.apache.karaf.management.cfg",
                "karaf/org.apache.karaf.shell.cfg")) {
            Path file = home.resolve("etc").resolve(name);
            Folders.write(file, Folders.read(file).replace("0.0.0.0", "127.0.0.1"));
        }
        Path custom = home.resolve("etc/karaf/custom.properties");
        Folders.write(
                custom, Folders.read(custom).replace("\nkaraf.shutdown.port=-1\n", "") + "\nkaraf.shutdown.port=-1\n");
        int port = freePort();
        Folders.write(folder.resolve("data/etc/nexus.properties"), """
                application-host=127.0.0.1
                application-port=%d
                nexus.skipDefaultRepositories=true
                nexus.security.randompassword=false
                nexus.onboarding.enabled=false
                nexus.analytics.enabled=false
                nexus-exclude-features=nexus-blobstore-s3
                """.formatted(port));
        ProcessBuilder builder = Command.builder(home, "bash", "bin/nexus", "server");
        builder.environment().put("KARAF_DATA", folder.resolve("data").toString());
        builder.environment()
                .put(
                        "JAVA_OPTS",
                        "-Xmx1g -XX:TieredStopAtLevel=1 -Dcom.amazonaws.sdk.disableEc2Metadata=true -Duser.home="
                                + Files.createDirectories(folder.resolve("home")));
        url = "http://127.0.0.1:" + port;
        server = new Background(builder, folder.resolve("nexus.log"));
        try {
            server.await("Nexus ready", this::isWritable);
        } catch (AssertionError e) {
            server.close();
            throw e;
        }
    }

    /** Creates a hosted repository that refuses to replace a release, and gives its URL. */
    String createMavenRepository(String name, String versionPolicy) {
        return create(
                "maven",
                name,
                "ALLOW_ONCE",
                ", \"maven\": {\"versionPolicy\": \"" + versionPolicy + "\", \"layoutPolicy\": \"STRICT\"}");
    }

    String createRawRepository(String name) {
        return create("raw", name, "ALLOW", "");
    }

    /** The SHA-1 and time of each file in a repository whose path has this in it. */
    List<String> files(String repository, String part) {
        List<String> files = new ArrayList<>();
        String token = "";
        do {
            String page = send(request("/service/rest/v1/assets?repository=" + repository + token))
                    .body();
            Matcher file = Pattern.compile(
                            "(?s)\"path\" : \"([^\"]+)\".*?\"sha1\" : \"(\\w+)\".*?\"lastModified\" : \"([^\"]+)\"")
                    .matcher(page);
            while (file.find()) {
                files.add(file.group(1) + " " + file.group(2) + " " + file.group(3));
            }
            Matcher more = Pattern.compile("\"continuationToken\" : \"(\\w+)\"").matcher(page);
            token = more.find() ? "&continuationToken=" + more.group(1) : "";
        } while (!token.isEmpty());
        return files.stream().filter(file -> file.contains(part)).toList();
    }

    @Override
    public void close() {
        server.close();
    }

    private String create(String format, String name, String writePolicy, String more) {
        String body = """
                {"name": "%s", "online": true, "storage": {"blobStoreName": "default", "strictContentTypeValidation": %s, "writePolicy": "%s"}%s}
                """.formatted(name, format.equals("maven"), writePolicy, more);
        HttpResponse<String> response = send(request("/service/rest/v1/repositories/" + format + "/hosted")
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body)));
        assertThat(response.statusCode()).as(response.body()).isEqualTo(201);
        return url + "/repository/" + name;
    }

    private boolean isWritable() {
        try {
            Thread.sleep(250);
            return send(request("/service/rest/v1/status/writable")).statusCode() == 200;
        } catch (UncheckedIOException notListeningYet) {
            return false;
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private HttpRequest.Builder request(String path) {
        String login = Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(UTF_8));
        return HttpRequest.newBuilder(URI.create(url + path))
                .timeout(Command.LIMIT)
                .header("Authorization", "Basic " + login);
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
