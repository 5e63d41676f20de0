package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.FileWrites;
import dev.fpcmaven.io.hash.LargeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes another system's libraries fit to link against, in the folder of one compiler process. They are left as they are.
 *
 * @param configured the library folders that the compiler's configuration names
 */
record StagedSystem(SystemLibraries system, List<Path> configured, Path folder) {
    private static final String ROOT = ".fpc/sysroot";
    private static final String MENDED = ".fpc/system";
    private static final String LACKING = ".fpc/lacking";
    private static final Pattern LIBRARY = Pattern.compile("lib([\\w.+-]+)\\.(so|a)");
    private static final Pattern LOADER = Pattern.compile("ld(64|-linux[\\w-]*)?\\.so\\.\\d");

    /** The compiler links these of GCC's if it finds any, even another processor's, and warns if not. Pascal needs none. */
    private static final List<String> OF_GCC =
            List.of("crtbegin.o", "crtbeginS.o", "crtbeginT.o", "crtend.o", "crtendS.o");

    /** Returns the compiler's options for a program, or else for a shared library. */
    List<String> stage(boolean program) throws IOException {
        Path mended = Files.createDirectories(folder.resolve(MENDED));
        List<String> options = new ArrayList<>(List.of("-Fl" + MENDED, "-k-L" + MENDED));
        for (String name : OF_GCC) {
            if (system.find(name).isEmpty()) {
                FileWrites.writeString(mended.resolve(name), "/* To the linker, this is an empty script. */\n");
            }
        }
        for (Path file : system.files()) {
            Path link = mended.resolve(FileTrees.name(file));
            if (!system.follow(file).equals(file) && !Files.isSymbolicLink(link)) {
                Files.createSymbolicLink(link, system.follow(file));
            }
        }
        String root = system.sysroot()
                .map(sysroot -> ShortPaths.link(folder, ROOT, sysroot))
                .orElse("");
        if (!root.isEmpty()) {
            // With -XR the compiler uses an old link script of its own, which leaves all code writable. Only uClibc
            // needs it.
            options.add(system.find("ld-uClibc.so.0").isPresent() ? "-XR" + root : "-Xd");
            options.addAll(pathsStartFromTheSysroot() ? List.of("-k--sysroot=" + root) : List.of());
        }
        for (Path libraries : system.folders()) {
            String path = system.sysroot()
                    .filter(libraries::startsWith)
                    .map(sysroot -> root + "/" + FileTrees.relative(sysroot, libraries))
                    .orElse(libraries.toString());
            options.addAll(List.of("-Fl" + path, "-k-rpath-link=" + path));
        }
        if (system.sysroot().isPresent()) {
            hideThisMachinesLibraries();
            options.add("-Fl" + LACKING);
        }
        // A library is linked against the loader's file. In a program this option would be the loader's path at run
        // time.
        Optional<Path> loader = system.files().stream()
                .filter(file -> !program && LOADER.matcher(FileTrees.name(file)).matches())
                .findFirst();
        loader.ifPresent(file -> options.add("-FL" + ShortPaths.link(folder, ".fpc/loader", system.follow(file))));
        if (program && lacksOldStartUpCode()) {
            options.addAll(List.of("-k--defsym=__libc_csu_init=0", "-k--defsym=__libc_csu_fini=0"));
        }
        return options;
    }

    /**
     * No option takes the configuration's folders off the path. So before them comes one in which each of their libraries
     * is a linker script that fails. The linker gets that far only if the sysroot lacks the library.
     */
    private void hideThisMachinesLibraries() throws IOException {
        Path lacking = Files.createDirectories(folder.resolve(LACKING));
        for (Path libraries : configured) {
            if (!(libraries.startsWith("/usr/lib") || libraries.startsWith("/lib"))
                    || system.folders().contains(libraries)) {
                continue;
            }
            for (String name : FileTrees.readableNames(libraries)) {
                Matcher library = LIBRARY.matcher(name);
                if (library.matches()) {
                    FileWrites.writeString(
                            lacking.resolve(name),
                            "ASSERT(0, \"cannot find -l" + library.group(1) + " in the sysroot\")\n");
                }
            }
        }
    }

    /** {@code libc.so} is a script that names other files. In Debian's cross packages it names them as they lie on this machine. */
    private boolean pathsStartFromTheSysroot() throws IOException {
        Optional<Path> script = system.find("libc.so");
        return script.isEmpty()
                || LargeFile.read(script.get())
                                .indexOf(" " + system.sysroot().orElseThrow().toRealPath() + "/", 0)
                        < 0;
    }

    /** On some processors the RTL hands glibc two routines that version 2.34 has dropped, and expects zeros for. */
    private boolean lacksOldStartUpCode() throws IOException {
        Optional<Path> archive = system.find("libc_nonshared.a");
        return archive.isPresent() && LargeFile.read(archive.get()).indexOf("__libc_csu_init", 0) < 0;
    }
}
