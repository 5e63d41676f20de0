package dev.fpcmaven.engine.api;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.compiler.options.CompilerSetup;
import dev.fpcmaven.compiler.options.OptionPaths;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What is known of the compilers in use. Asking one costs a process, so each question is asked once. */
public final class Installations {
    private final Map<List<String>, CompilerSetup> setups = new HashMap<>();
    private final Map<List<Path>, InstalledUnits> units = new HashMap<>();

    /** Asks now what a build with this toolset will need to know. */
    public void prepare(Toolset toolset) throws IOException {
        installed(setup(toolset, toolset.arguments()));
    }

    /** One of the compiler's own units. */
    public Optional<CompiledUnit> installedUnit(Toolset toolset, UnitName name) throws IOException {
        return installed(setup(toolset, toolset.arguments())).find(name);
    }

    /** What the compiler makes of a toolset's own options. */
    public CompilerSetup setup(Toolset toolset) throws IOException {
        return setup(toolset, toolset.arguments());
    }

    /** What the compiler makes of the options for a module. */
    public CompilerSetup setup(Toolset toolset, Settings settings, Path root) throws IOException {
        List<String> arguments = new ArrayList<>(toolset.arguments());
        arguments.addAll(OptionPaths.relocate(
                settings.compilerArgs(), root, path -> root.resolve(path).toString()));
        CompilerSetup setup = setup(toolset, arguments);
        // Most defines mean nothing to fpc.cfg, and then modules that differ only in those share one answer.
        if (settings.defines().stream().anyMatch(setup::reactsTo)) {
            settings.defines()
                    .forEach(define -> arguments.add(toolset.arguments().size(), "-d" + define.name()));
            return setup(toolset, arguments);
        }
        return setup;
    }

    /** The folders of all that is known, for whoever keeps this longer than a build and must {@link #forget} in time. */
    public synchronized Set<Path> folders() {
        Set<Path> folders = new HashSet<>();
        for (CompilerSetup setup : setups.values()) {
            folders.addAll(setup.unitFolders());
            setup.files().forEach(file -> folders.add(FileTrees.parent(file.path())));
        }
        return folders;
    }

    public synchronized void forget() {
        setups.clear();
        units.clear();
    }

    private synchronized CompilerSetup setup(Toolset toolset, List<String> arguments) throws IOException {
        List<String> key = new ArrayList<>(arguments);
        key.add(toolset.executable().toString());
        key.addAll(toolset.locations());
        CompilerSetup setup = setups.get(key);
        if (setup == null) {
            setup = CompilerSetup.probe(toolset, arguments);
            setups.put(key, setup);
        }
        return setup;
    }

    /** The units on the path of a setup. */
    public synchronized InstalledUnits installed(CompilerSetup setup) {
        return units.computeIfAbsent(setup.unitFolders(), InstalledUnits::new);
    }
}
