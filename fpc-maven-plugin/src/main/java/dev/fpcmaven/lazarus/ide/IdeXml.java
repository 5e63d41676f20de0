package dev.fpcmaven.lazarus.ide;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.compiler.options.CompilerArguments;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the parts that projects and packages have in common, for a file in a folder. */
final class IdeXml {
    final XmlWriter xml = new XmlWriter().open("CONFIG");
    private final Path folder;

    /** Search paths and options, as text for the fields of the IDE's dialog.
     *
     * @param otherSources those of compiled units, which only the editor and the debugger look for
     */
    record Fields(String units, String includes, String options, String otherSources) {
        Fields(String units, String includes, String options) {
            this(units, includes, options, "");
        }
    }

    IdeXml(Path folder) {
        this.folder = folder;
    }

    /** Leaves the package's element open. One that is for design too can be installed in the palette. */
    IdeXml openPackage(String name, boolean forDesign) {
        xml.open("Package", "Version", 5).empty("Name", "Value", name);
        if (forDesign) {
            xml.empty("Type", "Value", "RunAndDesignTime");
        }
        return this;
    }

    /** Leaves their element open. Code is compiled as in the debug build mode. */
    IdeXml openOptions(Fields fields, Path output) {
        xml.open("CompilerOptions")
                .empty("Version", "Value", 11)
                .open("SearchPaths")
                .empty("IncludeFiles", "Value", fields.includes())
                .empty("OtherUnitFiles", "Value", fields.units())
                .empty("UnitOutputDirectory", "Value", path(output) + "/$(TargetCPU)-$(TargetOS)");
        if (!fields.otherSources().isEmpty()) {
            xml.empty("SrcPath", "Value", fields.otherSources());
        }
        xml.close()
                .open("Parsing")
                .open("SyntaxOptions")
                .empty("IncludeAssertionCode", "Value", "True")
                .close()
                .close()
                .open("CodeGeneration")
                .open("Optimizations")
                .empty("OptimizationLevel", "Value", 0)
                .close()
                .close()
                .open("Other")
                .empty("CustomOptions", "Value", fields.options())
                .close();
        return this;
    }

    /** Leaves the element of linking open. */
    XmlWriter openLinking() {
        return xml.open("Linking")
                .open("Debugging")
                .empty("DebugInfoType", "Value", "dsDwarf2Set")
                .close();
    }

    IdeXml files(List<Listing> files) {
        xml.open("Files");
        for (Listing file : files) {
            file.describeInPackage(xml.open("Item").empty("Filename", "Value", path(file.file())));
            xml.close();
        }
        xml.close();
        return this;
    }

    /** Of packages of one name, the IDE takes the first file that is preferred. */
    IdeXml required(String element, List<Requirement> packages) {
        xml.open(element);
        for (Requirement required : packages.stream().distinct().toList()) {
            xml.open("Item").empty("PackageName", "Value", required.name());
            required.file().ifPresent(file -> xml.empty("DefaultFilename", "Value", path(file), "Prefer", "True"));
            xml.close();
        }
        xml.close();
        return this;
    }

    /** What a package gives to all that require it. */
    IdeXml usage(List<Path> compiledUnits, Settings more) {
        xml.open("UsageOptions")
                .empty(
                        "CustomOptions",
                        "Value",
                        words(Stream.concat(
                                        CompilerArguments.forDefines(more.defines()).stream(),
                                        more.compilerArgs().stream())
                                .toList()))
                .empty("IncludePath", "Value", paths("", more.includeDirectories()))
                .empty("LibraryPath", "Value", paths("", more.libraryDirectories()))
                .empty("ObjectPath", "Value", paths("", more.libraryDirectories()))
                .empty(
                        "UnitPath",
                        "Value",
                        compiledUnits.isEmpty() ? "$(PkgOutDir)" : "$(PkgOutDir);" + paths("", compiledUnits))
                .close();
        return this;
    }

    /** The fields for some sources. Each relative path gets the prefix. The IDE remarks on a mode in another spelling than its own. */
    Fields fields(String prefix, List<Path> units, PlainSources sources) {
        return new Fields(
                paths(prefix, units),
                paths(prefix, sources.includeFolders()),
                words(sources.options()).replaceFirst("^-Mobjfpc", "-MObjFPC"));
    }

    String paths(String prefix, List<Path> paths) {
        return paths.stream()
                .distinct()
                .map(this::path)
                .map(path -> Path.of(path).isAbsolute() ? path : prefix + path)
                .collect(Collectors.joining(";"));
    }

    String path(Path path) {
        String relative = FileTrees.relative(folder, path);
        if (relative.contains(";") || relative.contains("$(")) {
            throw new BuildException(
                    "Lazarus cannot use the path " + path + ", because it has ';' or '$(' in it. Rename that folder.");
        }
        return relative.isEmpty() ? "." : relative;
    }

    private static String words(List<String> words) {
        return words.stream()
                .map(word -> word.startsWith("-d") ? withoutQuotes(word) : word)
                .map(word -> word.contains(" ") ? '"' + word + '"' : word)
                .collect(Collectors.joining(" "));
    }

    /** Lazarus takes the quotes out of an option. So a string in a macro is written as the codes of its characters. */
    private static String withoutQuotes(String define) {
        return Pattern.compile("(?:'[^']*+')++").matcher(define).replaceAll(literal -> {
            String text =
                    literal.group().substring(1, literal.group().length() - 1).replace("''", "'");
            return text.isEmpty()
                    ? "Default(string)"
                    : new String(text.getBytes(UTF_8), ISO_8859_1)
                            .chars()
                            .mapToObj(code -> "#" + code)
                            .collect(Collectors.joining());
        });
    }
}
