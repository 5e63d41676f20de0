package dev.fpcmaven.dependency;

import dev.fpcmaven.build.Layout;
import dev.fpcmaven.io.OwnedFiles;
import dev.fpcmaven.model.Recipe;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.Target;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Lets programs link, and then find, the shared libraries of their dependencies. */
public final class SharedLibraries {
    private SharedLibraries() {}

    /** Puts the libraries beside the binaries, and returns the recipe with what the linker needs to know of them. */
    public static Recipe provide(Recipe recipe, Target target, Dependencies dependencies, Layout layout)
            throws IOException {
        Path forLinker = layout.work().resolve("libraries");
        new OwnedFiles(forLinker, layout.work().resolve("libraries.list")).sync(dependencies.sharedLibraries());
        besideBinaries(layout).sync(dependencies.sharedLibraries());
        if (dependencies.sharedLibraries().isEmpty()) {
            return recipe;
        }
        // Windows looks beside the program by itself.
        String here = target.os().equals("darwin") ? "@loader_path" : "$ORIGIN";
        return recipe.plus(Settings.builder()
                .libraryDirectories(List.of(forLinker))
                .compilerArgs(target.isUnix() ? List.of("-k-rpath", "-k" + here) : List.of())
                .build());
    }

    /** The copies in the folder of binaries. */
    public static OwnedFiles besideBinaries(Layout layout) {
        return new OwnedFiles(layout.binaries(), layout.work().resolve("libraries-beside.list"));
    }
}
