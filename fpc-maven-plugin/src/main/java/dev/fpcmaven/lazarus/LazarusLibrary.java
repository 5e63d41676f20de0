package dev.fpcmaven.lazarus;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.dependency.library.Library;
import dev.fpcmaven.dependency.library.LibraryContext;
import dev.fpcmaven.dependency.library.Signatures;
import dev.fpcmaven.engine.api.CompiledUnit;
import dev.fpcmaven.engine.api.Origin;
import dev.fpcmaven.engine.api.UnitSource;
import dev.fpcmaven.engine.api.Upstream;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.lazarus.files.Platform;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.lazarus.searchpath.TranslatedSettings;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.PlatformRule;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A package that ships with Lazarus: the units that it came with if they fit, and else its sources, compiled. */
public final class LazarusLibrary implements Library {
    private final LazarusFile file;
    private final LazarusPackages packages;
    private final LibraryContext context;
    private final SearchPaths paths;
    private final Set<UnitName> names = new HashSet<>();
    private final List<Path> shipped = new ArrayList<>();
    private @Nullable ModuleSpec spec;

    private record Shipped(Map<UnitName, CompiledUnit> units, LibraryContext context) implements Precompiled {
        @Override
        public Set<UnitName> names() {
            return units.keySet();
        }

        @Override
        public Set<UnitName> used() {
            return Signatures.usedBy(units).collect(Collectors.toSet());
        }

        @Override
        public Optional<Units> fittedTo(Upstream others) throws IOException {
            Signatures.Fit fit = new Signatures(context, others).check(units);
            return fit.different().isEmpty() && fit.mended().isEmpty()
                    ? Optional.of(Units.without(fit.lacking(), units))
                    : Optional.empty();
        }
    }

    LazarusLibrary(LazarusFile file, Platform platform, LazarusPackages packages, LibraryContext context)
            throws IOException {
        this.file = file;
        this.packages = packages;
        this.context = context;
        this.paths = file.settings(platform).searchPaths();
        paths.units().forEach(unit -> names.add(UnitName.ofFile(unit)));
        names.add(UnitName.of(file.name()));
        for (Path folder :
                LazarusInstallation.compiledUnits(file, platform).stream().toList()) {
            FileTrees.names(folder).stream()
                    .filter(name -> name.endsWith(".ppu"))
                    .map(folder::resolve)
                    .forEach(shipped::add);
        }
        shipped.forEach(ppu -> names.add(UnitName.ofFile(ppu)));
        for (Path folder : paths.unitPath()) {
            FileTrees.names(folder).stream()
                    .filter(SourceTree::isPascal)
                    .map(UnitName::ofFileName)
                    .forEach(names::add);
        }
    }

    @Override
    public Origin origin() {
        return new Origin.LazarusPackage(file.name());
    }

    @Override
    public String describe() {
        return origin().toString();
    }

    @Override
    public Set<UnitName> names() {
        return names;
    }

    @Override
    public <T> T withSources(IoFunction<ModuleSpec, T> work) throws IOException {
        if (spec == null) {
            spec = translate();
        }
        return work.apply(spec);
    }

    private ModuleSpec translate() throws IOException {
        Toolset toolset = context.toolset();
        Settings usage = packages.usage(
                file.requirements().stream().map(LazarusFile.Requirement::name).toList());
        // Some code uses the unit that Lazarus writes for the package itself.
        List<Path> listed = new ArrayList<>(paths.units());
        Optional.of(FileTrees.resolveBlind(file.folder(), file.name() + ".pas"))
                .filter(Files::isRegularFile)
                .ifPresent(listed::add);
        SearchPaths all = new SearchPaths(
                        paths.root(), paths.unitPath(), paths.includePath(), listed, List.of(), paths.options())
                .plus(usage);
        Map<String, String> symbols = context.installations().setup(toolset).symbols();
        Settings settings = TranslatedSettings.of(
                        all, toolset.target(), symbols, Set.of(), TranslatedSettings.Style.LIST_THE_UNITS)
                .settings();
        return new ModuleSpec(
                file.folder(),
                Settings.NONE,
                List.of(new PlatformRule(toolset.target().toString(), settings)),
                Set.of());
    }

    @Override
    public Optional<Precompiled> precompiled() {
        Map<UnitName, CompiledUnit> units = new TreeMap<>();
        shipped.forEach(ppu ->
                CompiledUnit.read(ppu, origin(), UnitSource.UNKNOWN).ifPresent(unit -> units.put(unit.name(), unit)));
        return units.isEmpty() ? Optional.empty() : Optional.of(new Shipped(units, context));
    }
}
