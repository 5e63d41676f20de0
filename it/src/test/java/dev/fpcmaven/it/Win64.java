package dev.fpcmaven.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The x86_64-win64 target on this machine: its RTL and FPCUnit as a user would compile them with plain {@code fpc},
 * and a wine with a prefix and a screen of its own. The tests of one JVM share both, and its wineserver is stopped when that ends.
 */
public final class Win64 {
    public static final String TARGET = "x86_64-win64";

    private static final Path SOURCES = Path.of(
            "/usr/share/fpcsrc",
            Command.run(Path.of("."), "fpc", "-iV").success().strip());
    private static final Path RTL = Maven.WORK.resolve("win64/rtl");
    private static final Path PREFIX = Maven.WORK.resolve("win64/wine");
    private static String display = "";

    private Win64() {}

    /** The folder for {@code fpc.rtlDirectory}. */
    public static Path rtl() {
        synchronized (RTL) {
            if (!Files.exists(RTL.resolve("more.ppu"))) {
                Folders.write(RTL.resolve("more.pas"), """
                        unit more; interface
                        uses consoletestrunner, contnrs, dateutils, fpcunit, gettext, strutils, testdecorator, testregistry, variants;
                        implementation end.""");
                String rtl = "inc x86_64 win win64 win/wininc objpas objpas/sysutils objpas/classes charmaps";
                compile(
                        "rtl",
                        rtl,
                        "-Us",
                        SOURCES.resolve("rtl/win64/system.pp").toString());
                compile("rtl", rtl, SOURCES.resolve("rtl/win64/buildrtl.pp").toString());
                compile(
                        "packages",
                        "fcl-fpcunit/src fcl-base/src fcl-base/src/win fcl-xml/src rtl-objpas/src/inc rtl-objpas/src/win",
                        "-Fi" + SOURCES.resolve("rtl/inc"),
                        "more.pas");
            }
            return RTL;
        }
    }

    /** Lets a process, such as Maven, run wine. */
    public static ProcessBuilder withWine(ProcessBuilder process) {
        synchronized (PREFIX) {
            if (display.isEmpty()) {
                Folders.write(PREFIX.resolve("made-by-tests"), "");
                Screen screen = screen();
                display = screen.display();
                Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                    Command.run(inPrefix(Command.builder(PREFIX, "wineserver", "-k")), "");
                    screen.close();
                }));
                // Started here, so that wine's background programs hold no pipe of a process that a test waits for.
                Command.run(inPrefix(Command.builder(PREFIX, "wineserver", "-p600")), "");
                Command.run(inPrefix(Command.builder(PREFIX, "wine", "wineboot")), "")
                        .success();
            }
        }
        return inPrefix(process);
    }

    /** Runs a Windows program in its own folder, and returns what it printed. */
    public static String run(Path program) {
        return Command.run(withWine(Command.builder(program.getParent(), "wine", program)), "")
                .success()
                .replace("\r", "")
                .strip();
    }

    private static Screen screen() {
        try {
            return new Screen(PREFIX.resolveSibling("screen.log"));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static ProcessBuilder inPrefix(ProcessBuilder process) {
        // Without the overrides, a new prefix downloads Mono and Gecko, and writes menu entries to the home folder.
        process.environment()
                .putAll(Map.of(
                        "WINEPREFIX",
                        PREFIX.toString(),
                        "WINEDLLOVERRIDES",
                        "mscoree=;mshtml=;winemenubuilder.exe=",
                        "WINEDEBUG",
                        "-all"));
        process.environment().put("DISPLAY", display);
        return process;
    }

    private static void compile(String top, String folders, String... arguments) {
        List<String> fpc = new ArrayList<>(List.of("fpc", "-n", "-Twin64", "-Sg", "-O1", "-FU."));
        for (String folder : folders.split(" ", -1)) {
            Path path = SOURCES.resolve(top).resolve(folder);
            fpc.addAll(List.of("-Fi" + path, "-Fu" + path));
        }
        fpc.addAll(List.of(arguments));
        Command.run(RTL, fpc.toArray()).success();
    }
}
