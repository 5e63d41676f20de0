package dev.fpcmaven.module.output;

import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.module.build.ModuleBuild;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.shipping.DebugSymbols;
import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * All that a user of a module's programs or shared libraries needs.
 *
 * @param files by their paths in the folder of binaries
 * @param debugSymbols what has been split off the binaries among them
 */
public record Deliverables(SortedMap<String, Content> files, SortedMap<String, Content> debugSymbols) {
    public static Deliverables of(ModuleBuild module, TargetBuild target) throws IOException {
        BuildResult built = target.compiled();
        SortedMap<String, Content> code = built.binaryContents();
        code.putAll(target.shippedLibraries());
        SortedMap<String, Content> files = target.provideResources(built);
        files.putAll(code);
        if (target.target().isMacos()) {
            SortedMap<String, Content> bundled = new AppBundles(module.project(), target).around(files);
            SortedMap<String, Content> symbols = new TreeMap<>();
            SortedMap<String, Content> place = target.spec().splitDebugSymbols() ? symbols : bundled;
            // A debugger looks for those of shop.app in shop.app.dSYM.
            built.debugBundles()
                    .forEach((name, content) -> place.put(
                            bundled.containsKey(name.replaceFirst("\\.dSYM/.*", ""))
                                    ? name
                                    : name.replaceFirst("\\.dSYM/", ".app.dSYM/"),
                            content));
            return new Deliverables(bundled, symbols);
        }
        if (!target.spec().splitDebugSymbols()) {
            return new Deliverables(files, new TreeMap<>());
        }
        OutputLayout layout = target.layout();
        DebugSymbols parts = DebugSymbols.split(
                code.keySet().stream().map(layout.binaries()::resolve).toList(),
                target.toolset(),
                layout.work().resolve("split"));
        files.putAll(parts.stripped());
        return new Deliverables(files, parts.symbols());
    }
}
