package dev.fpcmaven.importing.translate;

import dev.fpcmaven.importing.read.FolderRole;
import dev.fpcmaven.importing.read.ImportContext;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.lazarus.searchpath.SearchPaths;
import dev.fpcmaven.lazarus.searchpath.TranslatedSettings;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.source.scan.Tokens;
import dev.fpcmaven.source.tree.SourceTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes plain programs the tests of the module whose units they use. Each passes by its exit code. */
public record TestPrograms(Path root, ImportContext context) {
    private static final Pattern CAN_FAIL = Pattern.compile(" (halt \\( (?!0 )|exitcode|assert \\(|raise )");
    private static final Pattern WAITS = Pattern.compile(" (readln ;|readkey|keypressed|forms [,;]|paramstr \\( 1)");

    /** The programs in folders of tests that none of these files is. */
    public List<Path> among(List<Path> files, Set<Path> taken) throws IOException {
        List<Path> programs = new ArrayList<>();
        for (Path file : files) {
            if (SourceTree.isPascal(FileTrees.name(file))
                    && !taken.contains(file)
                    && FolderRole.TESTS.above(file, root).isPresent()
                    && FolderRole.DEMOS.above(file, root).isEmpty()
                    && !FileTrees.name(file).endsWith(".dpr")
                    && Tokens.isProgram(file)) {
                programs.add(file);
            }
        }
        return programs;
    }

    /** Whether a program looks as if it ran by itself, and told of a failure. */
    public static boolean isAutomatic(Path program) throws IOException {
        String tokens = Tokens.of(program);
        return CAN_FAIL.matcher(tokens).find() && !WAITS.matcher(tokens).find() && !tokens.contains("testrunner");
    }

    /** The module with those of the programs that use its units, unless it has other tests. They are taken out of the list. */
    public ImportedModule addTo(ImportedModule module, Set<UnitName> units, List<Path> programs) throws IOException {
        List<Path> own = new ArrayList<>();
        for (Path program : module.tests().settings().equals(Settings.NONE) ? programs : List.<Path>of()) {
            boolean uses = units.isEmpty()
                    || Tokens.usedIn(program).stream().map(UnitName::of).anyMatch(units::contains)
                    || program.startsWith(module.folder().resolve(ModuleFolders.TESTS));
            if (uses && own.stream().noneMatch(other -> UnitName.ofFile(other).equals(UnitName.ofFile(program)))) {
                own.add(program);
            }
        }
        if (own.isEmpty()) {
            return module;
        }
        programs.removeAll(own);
        List<Path> folders = own.stream().map(FileTrees::parent).distinct().toList();
        Set<Path> unitPath = new LinkedHashSet<>(folders);
        for (Path folder : folders) {
            FileTrees.files(folder, inner -> !SourceTree.isOfOtherTools(inner)).stream()
                    .filter(file -> SourceTree.isPascal(FileTrees.name(file)))
                    .map(FileTrees::parent)
                    .forEach(unitPath::add);
        }
        Settings found = TranslatedSettings.of(
                        new SearchPaths(
                                module.folder(), List.copyOf(unitPath), List.of(), List.of(), own, Settings.NONE),
                        context.host(),
                        context.symbols(context.host()),
                        units,
                        TranslatedSettings.Style.SHORTER)
                .settings();
        return module.withTests(new ImportedModule.Tests(
                found,
                Optional.of(folders.get(0))
                        .filter(folder -> folders.size() == 1 && !folder.endsWith(ModuleFolders.TESTS)),
                false,
                List.of(),
                Optional.empty()));
    }
}
