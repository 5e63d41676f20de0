package dev.fpcmaven.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The host that {@code scripts/windows-host} makes. Maven runs there offline, on the repository of the other tests.
 *
 * @param variables those of its environment, beyond the usual ones */
record Windows(Map<String, String> variables, List<String> javaOptions) {
    static final Path HOST = Path.of(
            Objects.requireNonNull(System.getProperty("it.windowsHost"), "Run these tests with scripts/test-windows"));
    static final Path DRIVE_C = HOST.resolve("prefix/drive_c");
    static final Path FREE_PASCAL = DRIVE_C.resolve("lazarus/fpc/3.2.2");
    static final String TARGET = "x86_64-win64";

    /** With the code pages 1252 and 437, and with nothing on the PATH. */
    static final Windows WESTERN = new Windows(Map.of("LANG", "C.UTF-8"), List.of());

    /** With the code pages 1251 and 866. */
    static final Windows CYRILLIC = WESTERN.with("LANG", "ru_RU.UTF-8")
            .with("LOCPATH", HOST.resolve("locales").toString());

    static final List<String> GENERATE = List.of(
            "org.apache.maven.plugins:maven-archetype-plugin:3.4.1:generate",
            "-DarchetypeGroupId=dev.fpcmaven",
            "-DarchetypeArtifactId=fpc-archetype",
            "-DarchetypeVersion=" + Maven.VERSION,
            "-DarchetypeCatalog=internal");

    private static final Maven MAVEN = fetched();

    Windows with(String name, String value) {
        Map<String, String> more = new HashMap<>(variables);
        more.put(name, value);
        return new Windows(more, javaOptions);
    }

    Windows withJava(String... options) {
        return new Windows(variables, List.of(options));
    }

    /** What Windows calls a file of this machine. */
    static String nameOf(Path file) {
        return (file.startsWith(DRIVE_C) ? "C:/" + DRIVE_C.relativize(file) : "Z:" + file.toAbsolutePath())
                .replace('/', '\\');
    }

    static Path binary(Project project, String name) {
        return project.path("target/bin/" + TARGET + "/" + name);
    }

    ProcessBuilder program(Path directory, Object... words) {
        ProcessBuilder process = Command.builder(
                directory,
                Stream.concat(Stream.of("/usr/lib/wine/wine64"), Stream.of(words))
                        .toArray());
        process.environment().keySet().removeAll(List.of("DISPLAY", "LC_ALL", "JAVA_HOME"));
        process.environment()
                .putAll(Map.of(
                        "WINEPREFIX",
                        HOST.resolve("prefix").toString(),
                        "WINEDEBUG",
                        "-all",
                        "WINEDLLOVERRIDES",
                        "mscoree=;mshtml=;winemenubuilder.exe=;winedbg.exe=d"));
        process.environment().putAll(variables);
        return process;
    }

    /** What a program that was built prints. */
    String run(Project project, String name) {
        return Command.run(program(project.directory(), binary(project, name + ".exe")), "")
                .success()
                .replaceAll("(?m)^wine: .*", "")
                .strip();
    }

    /** What {@code mvn.cmd} does. Wine cannot run that script. */
    ProcessBuilder command(Project project, String... arguments) {
        List<Object> words = new ArrayList<>(List.of(
                "C:\\jdk\\bin\\java.exe",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dfile.encoding=UTF-8",
                "--add-exports=java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED",
                "-javaagent:C:/nolinks.jar"));
        words.addAll(javaOptions);
        words.addAll(List.of(
                "-classpath",
                nameOf(Folders.files(MAVEN.home().resolve("boot")).stream()
                        .filter(file -> file.toString().endsWith(".jar"))
                        .findFirst()
                        .orElseThrow()),
                "-Dclassworlds.conf=" + nameOf(MAVEN.home().resolve("bin/m2.conf")),
                "-Dmaven.home=" + nameOf(MAVEN.home()),
                "-Dmaven.multiModuleProjectDirectory=.",
                "org.codehaus.plexus.classworlds.launcher.Launcher",
                "-B",
                "-o",
                "-gs",
                nameOf(Maven.SETTINGS),
                "-Dmaven.repo.local=" + nameOf(Maven.REPOSITORY),
                // This Maven has other settings than the one that fetched the files.
                "-Daether.enhancedLocalRepository.trackingFilename=windows.repositories",
                "-Dfpc.cacheDirectory=" + nameOf(project.cache())));
        words.addAll(List.of(arguments));
        return program(project.directory(), words.toArray());
    }

    String mvn(Project project, String... arguments) {
        return Command.run(command(project, arguments), "").success();
    }

    String mvnFails(Project project, String... arguments) {
        return Command.run(command(project, arguments), "").failure();
    }

    /** A Maven, and by running it here, all that it will need there. */
    private static Maven fetched() {
        Maven maven = Maven.version("3.9.16");
        Project folder = Project.in(Maven.WORK.resolve("windows")).with(maven);
        Folders.delete(folder.directory());
        folder.file("README", "")
                .mvn(Stream.concat(
                                GENERATE.stream(),
                                Stream.of("-Dkind=multi-module", "-DgroupId=" + folder.groupId(), "-DartifactId=warm"))
                        .toArray(String[]::new));
        folder.module("warm").mvn("clean", "install");
        return maven;
    }

    /** The same host with a drive C: of its own in a folder, on which Free Pascal is only at this path. Its programs are copies. */
    Windows withFreePascalIn(String home, Path prefix) throws IOException {
        Path drive = Files.createDirectories(prefix.resolve("drive_c"));
        for (String name : List.of("system.reg", "user.reg", "userdef.reg", ".update-timestamp")) {
            Files.copy(DRIVE_C.resolveSibling(name), prefix.resolve(name));
        }
        for (String name : List.of("windows", "users", "jdk", "nolinks.jar")) {
            Files.createSymbolicLink(drive.resolve(name), DRIVE_C.resolve(name));
        }
        Folders.copy(FREE_PASCAL.resolve("bin"), drive.resolve(home + "/bin"));
        Files.createSymbolicLink(
                Files.createDirectories(drive.resolve(home + "/units")).resolve(TARGET),
                FREE_PASCAL.resolve("units/" + TARGET));
        Path settings = drive.resolve(home + "/bin/" + TARGET + "/fpc.cfg");
        Folders.write(settings, Folders.read(settings).replace(nameOf(FREE_PASCAL), nameOf(DRIVE_C.resolve(home))));
        return with("WINEPREFIX", prefix.toString());
    }

    /** Waits until wine has written its last to such a drive. */
    void awaitShutdown() {
        ProcessBuilder server = program(HOST);
        Command.run(server.command("/usr/lib/wine/wineserver64", "-w"), "").success();
    }
}
