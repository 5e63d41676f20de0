package dev.fpcmaven.dependency.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lets programs link the native libraries of their dependencies, and then find the shared ones. */
public final class SharedLibraries {
    private static final String REAL = "real";

    private SharedLibraries() {}

    /** Puts the libraries beside the binaries, and returns the spec with what the linker needs to know of them. */
    public static ModuleSpec provide(ModuleSpec spec, Target target, DependencyFiles files, OutputLayout layout)
            throws IOException {
        Map<String, Content> shared = files.shared(library -> true);
        OutputFolder forLinker = layout.workFolder("libraries");
        forLinker.namesOf("dependencies").sync(linkerFiles(files.libraries(), target));
        ProgramFolder.placeLibraries(shared, layout);
        if (files.libraries().isEmpty()) {
            return spec;
        }
        // Windows looks beside the program by itself.
        String here = target.isMacos() ? "@loader_path" : "$ORIGIN";
        List<String> options = target.isUnix() && !shared.isEmpty() ? List.of("-k-rpath", "-k" + here) : List.of();
        return spec.plus(Settings.builder()
                .libraryDirectories(List.of(forLinker.path(), forLinker.path().resolve(REAL)))
                .compilerArgs(options)
                .build());
    }

    /**
     * A plain Pascal program has no C library, and glibc's loader cannot load any library without one. So on Linux the linker
     * finds a script that adds it, and a program that imports nothing stays as it is.
     */
    private static Map<String, Content> linkerFiles(Map<String, NativeLibrary> libraries, Target target) {
        Map<String, Content> files = new TreeMap<>();
        libraries.forEach((name, library) -> {
            files.put(REAL + "/" + name, library.content());
            if (target.os().equals("linux") && library.kind() == NativeLibrary.Kind.PASCAL) {
                files.put(
                        name,
                        Content.of(("INPUT(\"" + REAL + "/" + name.replace('"', '_') + "\" -lc)\n").getBytes(UTF_8)));
            }
        });
        return files;
    }
}
