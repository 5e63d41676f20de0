package dev.fpcmaven.engine.invoke;

import dev.fpcmaven.compiler.ppu.PpuFile;
import dev.fpcmaven.engine.plan.BuildContext;
import dev.fpcmaven.engine.plan.PlannedSource;
import dev.fpcmaven.engine.plan.UnitGraph;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.SourceKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the compiler leaves undone when it links a program or a shared library for macOS.
 *
 * @param compiled the sources of this process, of which the first is what is linked
 */
record MacLink(BuildContext context, UnitGraph graph, List<PlannedSource> compiled) {

    private static final Pattern LIBRARY = Pattern.compile("lib([\\w.+-]+)\\.(dylib|tbd)");

    List<String> options() throws IOException {
        List<String> options = new ArrayList<>();
        if (compiled.get(0).source().kind() == SourceKind.LIBRARY
                && !context.arguments().toString().contains("-install_name")
                && !context.arguments().contains("-Wb")) {
            // Programs would otherwise ask for it in this process's folder. The compiler hands the words to a shell.
            options.add("-k-install_name '@rpath/" + fileName().replace("'", "") + "'");
        }
        importedLibraries().forEach(name -> options.add("-k-l" + name));
        if (context.writesDsym()) {
            // The binary only names the object files that have its lines, and its own is soon gone.
            options.add("-Xg");
        } else if (context.setup().debugInfo()) {
            context.log()
                    .warn("There is no dsymutil beside the linker, so a debugger will not find all lines of "
                            + compiled.get(0).name());
        }
        return options;
    }

    /** That of a shared library, which three directives can change. */
    private String fileName() {
        Map<String, String> parts = new HashMap<>(Map.of("LIBPREFIX", "lib", "LIBSUFFIX", "", "EXTENSION", "dylib"));
        for (Reference reference : compiled.get(0).source().references()) {
            if (reference instanceof Reference.NamePart part) {
                parts.put(part.directive(), part.value());
            }
        }
        return parts.get("LIBPREFIX") + compiled.get(0).name() + parts.get("LIBSUFFIX") + "." + parts.get("EXTENSION");
    }

    /** Those that {@code external} declarations name, as far as they are on the library path. */
    private Set<String> importedLibraries() throws IOException {
        Set<String> own = librariesIn(context.settings().libraryDirectories());
        Set<String> named = new HashSet<>();
        for (PlannedSource source : compiled) {
            for (Reference reference : source.source().references()) {
                if (reference instanceof Reference.Import imported) {
                    // The value of a constant shows only in a .ppu, and these sources have none yet.
                    named.addAll(imported.library().map(Set::of).orElse(own));
                }
            }
        }
        for (UnitName unit : graph.namesReachedBy(compiled.subList(0, 1))) {
            Optional<Path> ppu = graph.ownUnit(unit).isPresent()
                    ? Optional.of(context.layout().units().resolve(unit.ppuFileName()))
                            .filter(any -> !context.options().oneProcess())
                    : context.external(unit)
                            .filter(found -> !found.isTheCompilers())
                            .map(found -> found.ppu().path());
            if (ppu.isPresent() && Files.exists(ppu.get())) {
                named.addAll(PpuFile.importedLibraries(Files.readAllBytes(ppu.get())));
            }
        }
        Set<String> found = librariesIn(context.setup().libraryFolders());
        found.addAll(own);
        found.removeIf(name -> name.equals("c")
                || Stream.of(name, "lib" + name)
                        .noneMatch(form -> named.contains(form) || named.contains(form + ".dylib")));
        return found;
    }

    private static Set<String> librariesIn(List<Path> folders) {
        return folders.stream()
                .flatMap(folder -> FileTrees.readableNames(folder).stream())
                .map(LIBRARY::matcher)
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
