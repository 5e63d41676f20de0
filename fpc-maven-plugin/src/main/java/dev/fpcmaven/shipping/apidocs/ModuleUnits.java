package dev.fpcmaven.shipping.apidocs;

import dev.fpcmaven.compiler.CompilerArguments;
import dev.fpcmaven.compiler.CompilerSetup;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.Installations;
import dev.fpcmaven.engine.plan.TargetOptions;
import dev.fpcmaven.io.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.Dialect;
import dev.fpcmaven.source.Discoveries;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.ScannedSource;
import dev.fpcmaven.source.SourceKind;
import dev.fpcmaven.source.SourceScanner;
import dev.fpcmaven.source.SourceTree;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A module's units as the compiler would see them on one target, without compiling them.
 *
 * @param symbols the upper-case conditional symbols, each with its value or the empty string
 */
public record ModuleUnits(Target target, SyntaxMode mode, Map<String, String> symbols, ModuleSources sources) {
    /** Programs and libraries are looked at only if they are of one of the kinds in {@code binaries}. */
    public static ModuleUnits of(
            ModuleSpec spec, Toolset toolset, Installations installations, Set<SourceKind> binaries)
            throws IOException {
        SourceTree tree =
                SourceTree.of(TargetOptions.resolve(spec, toolset, installations, new InputRecord()), toolset.target());
        Settings settings = tree.settings();
        CompilerSetup setup = installations.setup(toolset, settings, spec.root());
        Map<String, String> symbols = new TreeMap<>(setup.symbols());
        settings.defines()
                .forEach(define -> symbols.put(
                        define.name().toUpperCase(Locale.ROOT), define.value().orElse("")));
        SourceScanner scanner = new SourceScanner(
                tree,
                new Dialect(
                        symbols,
                        settings.effectiveMode(),
                        CompilerArguments.valuesOf(CompilerArguments.of(toolset, settings), "-FN"),
                        false,
                        Discoveries.NONE),
                setup.includeFolders());
        return new ModuleUnits(
                toolset.target(), settings.effectiveMode(), symbols, ModuleSources.of(scanner, binaries));
    }

    public List<ScannedSource> units() {
        return List.copyOf(sources.units().values());
    }
}
