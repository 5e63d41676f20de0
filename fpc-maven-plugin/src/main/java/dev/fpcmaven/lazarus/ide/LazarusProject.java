package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Settings;
import dev.fpcmaven.source.scan.Reference;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import dev.fpcmaven.source.tree.FileKind;
import dev.fpcmaven.source.tree.SourceFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A module as Lazarus is to see it. The IDE compiles the module's own sources, into a folder of its own. Dependencies
 * are compiled copies that nothing else uses, so whatever it does cannot reach Maven's output or the cache.
 *
 * @param folder where the files go
 * @param sources the module's units and programs
 */
public record LazarusProject(
        Coordinates module,
        Path folder,
        Settings settings,
        List<ScannedSource> sources,
        Dependencies dependencies,
        Optional<String> widgetset) {
    /** A package for a library, or a project for each program, by file. */
    public Map<Path, byte[]> files() {
        Map<Path, byte[]> files = new TreeMap<>();
        for (ScannedSource source : sources) {
            if (!source.isUnit()) {
                files.put(folder.resolve(source.name() + ".lpi"), project(source));
            }
        }
        if (files.isEmpty()) {
            // Lazarus makes a unit of the package's name, so that may not be one of the module's.
            String name = module.artifactId().replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_") + "_pkg";
            files.put(folder.resolve(name + ".lpk"), asPackage(name));
        }
        return files;
    }

    private byte[] project(ScannedSource program) {
        XmlWriter xml = new XmlWriter().open("CONFIG").open("ProjectOptions").empty("Version", "Value", 12);
        xml.open("General").open("Flags");
        // Left to itself, the IDE edits the program's uses clause and its title and form statements.
        Stream.of(
                        "MainUnitHasUsesSectionForAllUnits",
                        "MainUnitHasCreateFormStatements",
                        "MainUnitHasTitleStatement",
                        "MainUnitHasScaledStatement")
                .forEach(flag -> xml.empty(flag, "Value", "False"));
        xml.close()
                .empty("SessionStorage", "Value", "InProjectDir")
                .empty("Title", "Value", program.name())
                .close();
        xml.open("BuildModes").empty("Item", "Name", "Default", "Default", "True");
        widgetset.ifPresent(name -> xml.open("SharedMatrixOptions", "Count", 1)
                .empty(
                        "Item1",
                        "ID",
                        "1",
                        "Modes",
                        "Default",
                        "Type",
                        "IDEMacro",
                        "MacroName",
                        "LCLWidgetType",
                        "Value",
                        name)
                .close());
        xml.close();
        required(xml.open("RequiredPackages"), List.of());
        xml.open("Units");
        Stream.concat(Stream.of(program), sources.stream().filter(ScannedSource::isUnit))
                .forEach(source -> xml.open("Unit")
                        .empty("Filename", "Value", path(source.file()))
                        .empty("IsPartOfProject", "Value", "True")
                        .close());
        xml.close().close().open("CompilerOptions").empty("Version", "Value", 11);
        xml.open("Target").empty("Filename", "Value", "bin/" + program.name()).close();
        compilerOptions(xml, program.name().toString(), program.kind() == SourceKind.LIBRARY);
        return xml.toBytes();
    }

    private byte[] asPackage(String name) {
        XmlWriter xml =
                new XmlWriter().open("CONFIG").open("Package", "Version", 5).empty("Name", "Value", name);
        compilerOptions(xml.open("CompilerOptions").empty("Version", "Value", 11), name, false);
        xml.close().empty("Description", "Value", module).open("Files");
        sources.forEach(unit -> xml.open("Item")
                .empty("Filename", "Value", path(unit.file()))
                .empty("UnitName", "Value", unit.declaredName().orElseThrow())
                .close());
        required(xml.close().open("RequiredPkgs"), List.of("FCL"));
        xml.open("UsageOptions")
                .empty("UnitPath", "Value", list(Stream.concat(Stream.of("$(PkgOutDir)"), compiledFolders())));
        return xml.toBytes();
    }

    private void required(XmlWriter xml, List<String> always) {
        Stream.concat(dependencies.usage().lazarusPackages().stream(), always.stream())
                .distinct()
                .forEach(name ->
                        xml.open("Item").empty("PackageName", "Value", name).close());
        xml.close();
    }

    private void compilerOptions(XmlWriter xml, String name, boolean sharedLibrary) {
        Stream<Path> includes = sources.stream()
                .flatMap(source -> source.texts().stream().skip(1))
                .map(SourceFile::path);
        Stream<Path> libraries = Stream.concat(
                settings.libraryDirectories().stream(),
                sources.stream()
                        .flatMap(source -> source.references().stream())
                        .flatMap(reference -> reference instanceof Reference.ToFile file
                                        && file.kind() != FileKind.INCLUDE
                                        && file.kind() != FileKind.RESOURCE
                                ? Stream.of(FileTrees.parent(file.target()))
                                : Stream.empty()));
        String libraryPath = list(libraries.map(this::path));
        xml.open("SearchPaths")
                .empty("IncludeFiles", "Value", list(folders(includes)))
                .empty("Libraries", "Value", libraryPath)
                .empty(
                        "OtherUnitFiles",
                        "Value",
                        list(Stream.concat(folders(sources.stream().map(ScannedSource::file)), compiledFolders())))
                .empty("UnitOutputDirectory", "Value", "lib/" + name + "/$(TargetCPU)-$(TargetOS)")
                .empty("ObjectPath", "Value", libraryPath)
                .empty("SrcPath", "Value", list(folders(dependencies.sources().stream())))
                .close();
        xml.open("Parsing")
                .open("SyntaxOptions")
                .empty("SyntaxMode", "Value", settings.effectiveMode())
                .empty("IncludeAssertionCode", "Value", "True")
                .close()
                .close();
        xml.open("Linking")
                .open("Debugging")
                .empty("DebugInfoType", "Value", "dsDwarf2Set")
                .close();
        if (sharedLibrary) {
            xml.open("Options").empty("ExecutableType", "Value", "Library").close();
        }
        Stream<String> options = Stream.concat(
                CompilerArguments.forDefines(settings.defines()).stream(), settings.compilerArgs().stream());
        xml.close()
                .open("Other")
                .empty(
                        "CustomOptions",
                        "Value",
                        options.map(word -> word.contains(" ") ? '"' + word + '"' : word)
                                .collect(Collectors.joining(" ")))
                .close();
    }

    /** Those of artifacts only: the IDE has Lazarus's packages itself. */
    private Stream<String> compiledFolders() {
        return dependencies.unitsByModule().values().stream()
                .map(units -> path(units.get(0).folder()));
    }

    /** Deepest first, so that a platform's folder comes before the one that holds it. */
    private Stream<String> folders(Stream<Path> files) {
        return files.map(FileTrees::parent)
                .distinct()
                .sorted(Comparator.comparingInt(Path::getNameCount).reversed())
                .map(this::path);
    }

    private static String list(Stream<String> paths) {
        return paths.distinct().collect(Collectors.joining(";"));
    }

    private String path(Path path) {
        String relative = FileTrees.relative(folder, path);
        if (relative.contains(";") || relative.contains("$(")) {
            throw new BuildException(
                    "Lazarus cannot use the path " + path + ", because it has ';' or '$(' in it. Rename that folder.");
        }
        return relative;
    }
}
