package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.model.SyntaxMode;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.source.tree.SourceTree;
import dev.fpcmaven.toolchain.FpmakeProgram;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One of the compiler's packages, such as {@code fcl-json}, as sources for the engine. */
public final class CompilerPackage {
    private final Path top;
    private final FpmakeProgram.Facts facts;
    private final Predicate<UnitName> isInstalled;
    private final Predicate<UnitName> isInAPackage;
    private final Map<UnitName, String> files = new HashMap<>();

    CompilerPackage(
            Path top, FpmakeProgram.Facts facts, Predicate<UnitName> isInstalled, Predicate<UnitName> isInAPackage) {
        this.top = top;
        this.facts = facts;
        this.isInstalled = isInstalled;
        this.isInAPackage = isInAPackage;
        for (List<String> line : facts.lines()) {
            if (line.get(0).equals("unit") || line.get(0).equals("implicit")) {
                String file = line.get(1);
                files.put(
                        UnitName.ofFileName(
                                file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1)),
                        file);
            }
        }
        files.keySet().removeIf(isInstalled);
    }

    public String name() {
        return facts.value("package");
    }

    /** Those that it lists for the target, and that are not installed. */
    public Set<UnitName> units() {
        return files.keySet();
    }

    public ModuleSpec spec(Target target) throws IOException {
        Path home = FileTrees.resolveBlind(top, facts.value("directory"));
        List<Path> unitPath = Stream.concat(
                        facts.folders("sourcepath", home).stream(), facts.folders("unitpath", home).stream())
                .toList();
        List<Path> includePath = facts.folders("includepath", home);
        Map<UnitName, Path> located = new TreeMap<>();
        files.forEach((unit, file) ->
                FpmakeProgram.Facts.locate(file, unitPath, home).ifPresent(found -> located.put(unit, found)));
        Set<Path> folders = new LinkedHashSet<>(includePath);
        folders.addAll(unitPath);
        located.values().forEach(file -> folders.add(FileTrees.parent(file)));
        facts.values("include")
                .forEach(name -> FpmakeProgram.Facts.locate(name, includePath, home)
                        .map(FileTrees::parent)
                        .ifPresent(folders::add));

        SyntaxMode mode = facts.all("unit").stream()
                .flatMap(unit -> SyntaxMode.of(unit.get(1)).stream())
                .findFirst()
                .orElse(SyntaxMode.FPC);
        Settings own = CompilerArguments.interpret(facts.options(), home, new InputRecord());
        // A string is a short one to the compiler unless the package or its mode says otherwise.
        Settings options = Settings.builder()
                .mode(mode)
                .compilerArgs(own.mode().orElse(mode).toString().startsWith("delphi") ? List.of() : List.of("-Sh-"))
                .add(own)
                .build();
        return new PlainPath(List.copyOf(folders)).spec(home, target, options, file -> {
            UnitName unit = UnitName.ofFile(file);
            return SourceTree.isPascal(FileTrees.name(file))
                    && (located.containsKey(unit)
                            ? !file.equals(located.get(unit))
                            : isInstalled.test(unit) || isInAPackage.test(unit));
        });
    }
}
