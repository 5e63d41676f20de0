package dev.fpcmaven.dependency;

import dev.fpcmaven.engine.OutputLayout;
import dev.fpcmaven.io.OutputFolder;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lets programs link, and then find, the shared libraries of their dependencies. */
public final class SharedLibraries {
    private SharedLibraries() {}

    /** Puts the libraries beside the binaries, and returns the spec with what the linker needs to know of them. */
    public static ModuleSpec provide(ModuleSpec spec, Target target, Dependencies dependencies, OutputLayout layout)
            throws IOException {
        OutputFolder forLinker = forLinker(layout);
        forLinker.namesOf("dependencies").sync(dependencies.sharedLibraries());
        ProgramFolder.placeLibraries(dependencies.sharedLibraries(), layout);
        if (dependencies.sharedLibraries().isEmpty()) {
            return spec;
        }
        // Windows looks beside the program by itself.
        String here = target.os().equals("darwin") ? "@loader_path" : "$ORIGIN";
        List<String> options = new ArrayList<>(target.isUnix() ? List.of("-k-rpath", "-k" + here) : List.of());
        if (target.os().equals("linux")) {
            // A plain Pascal program has no C library, and glibc's loader cannot load any library without one.
            options.addAll(List.of("-k--no-as-needed", "-k-lc"));
        }
        return spec.plus(Settings.builder()
                .libraryDirectories(List.of(forLinker.path()))
                .compilerArgs(options)
                .build());
    }

    private static OutputFolder forLinker(OutputLayout layout) {
        return layout.workFolder("libraries");
    }
}
