package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.LargeFile;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Makes another system's libraries fit to link against, in the folder of one compiler process. They are left as they are. */
record StagedSystem(SystemLibraries system, Target target, Path folder) {
    private static final String ROOT = ".fpc/sysroot";
    private static final String MENDED = ".fpc/system";

    /** The compiler links these of GCC's if it finds any, even another processor's, and warns if not. Pascal needs none. */
    private static final List<String> OF_GCC =
            List.of("crtbegin.o", "crtbeginS.o", "crtbeginT.o", "crtend.o", "crtendS.o");

    /** Returns the compiler's options. */
    List<String> stage() throws IOException {
        Path mended = Files.createDirectories(folder.resolve(MENDED));
        List<String> options = new ArrayList<>(List.of("-Fl" + MENDED, "-k-L" + MENDED));
        for (String name : OF_GCC) {
            if (system.find(name).isEmpty()) {
                Files.writeString(mended.resolve(name), "/* To the linker, this is an empty script. */\n");
            }
        }
        for (Path file : system.files()) {
            Path link = mended.resolve(FileTrees.name(file));
            if (!system.follow(file).equals(file) && !Files.isSymbolicLink(link)) {
                Files.createSymbolicLink(link, system.follow(file));
            }
        }
        String root = system.sysroot()
                .map(sysroot -> CompilerInvocation.link(folder, ROOT, sysroot))
                .orElse("");
        if (!root.isEmpty()) {
            options.add("-XR" + root);
            options.addAll(pathsStartFromTheSysroot() ? List.of("-k--sysroot=" + root) : List.of());
        }
        for (Path libraries : system.folders()) {
            String path = system.sysroot()
                    .filter(libraries::startsWith)
                    .map(sysroot -> root + "/" + FileTrees.relative(sysroot, libraries))
                    .orElse(libraries.toString());
            options.addAll(List.of("-Fl" + path, "-k-rpath-link=" + path));
        }
        if (target.cpu().equals("aarch64") && lacksOldStartUpCode()) {
            options.addAll(List.of("-k--defsym=__libc_csu_init=0", "-k--defsym=__libc_csu_fini=0"));
        }
        return options;
    }

    /** {@code libc.so} is a script that names other files. In Debian's cross packages it names them as they lie on this machine. */
    private boolean pathsStartFromTheSysroot() throws IOException {
        Optional<Path> script = system.find("libc.so");
        return script.isEmpty()
                || LargeFile.read(script.get())
                                .indexOf(" " + system.sysroot().orElseThrow().toRealPath() + "/", 0)
                        < 0;
    }

    /** The RTL hands glibc two routines that version 2.34 has dropped, and expects zeros for. */
    private boolean lacksOldStartUpCode() throws IOException {
        Optional<Path> archive = system.find("libc_nonshared.a");
        return archive.isPresent() && LargeFile.read(archive.get()).indexOf("__libc_csu_init", 0) < 0;
    }
}
