package dev.fpcmaven.inspection;

import dev.fpcmaven.build.Installations;
import dev.fpcmaven.compiler.CompilerSetup;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.model.Recipe;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.source.Dialect;
import dev.fpcmaven.source.ModuleSources;
import dev.fpcmaven.source.ScannedSource;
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
 * @param symbols the conditional symbols
 */
public record ModuleUnits(Target target, SyntaxMode mode, Set<String> symbols, List<ScannedSource> units) {
    public static ModuleUnits of(Recipe recipe, Toolset toolset, Installations installations) throws IOException {
        SourceTree tree = SourceTree.of(recipe, toolset.target());
        Settings settings = tree.settings();
        CompilerSetup setup = installations.setup(toolset, settings);
        Map<String, String> symbols = new TreeMap<>(setup.symbols());
        settings.defines()
                .forEach(define -> symbols.put(
                        define.name().toUpperCase(Locale.ROOT), define.value().orElse("")));
        SourceScanner scanner =
                new SourceScanner(tree, new Dialect(symbols, settings.effectiveMode(), false), setup.includeFolders());
        return new ModuleUnits(
                toolset.target(),
                settings.effectiveMode(),
                symbols.keySet(),
                List.copyOf(ModuleSources.of(scanner, Set.of()).units().values()));
    }
}
