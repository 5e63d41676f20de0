package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.lazarus.files.LazarusFile;
import dev.fpcmaven.model.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The package through which a project or a package gets all that the POM says. It has no units. It requires the
 * dependencies, and declares a macro for each field of the compiler's options. So the files beside the sources hold only
 * what a person has put there, are the same on every machine, and need no change when the POM changes.
 *
 * @param folder where it goes
 */
record SettingsPackage(String name, Path folder) {
    Path file() {
        return folder.resolve(name + ".lpk");
    }

    Requirement asRequirement() {
        return Requirement.at(name, file());
    }

    /** What stands in the fields of the files that require it. */
    IdeXml.Fields macros() {
        return new IdeXml.Fields("$(" + name + "_units)", "$(" + name + "_includes)", "$(" + name + "_options)");
    }

    /** The name of the one whose macros a file uses. Any file may require one, and only those that the goal wrote do that. */
    static Optional<String> usedBy(LazarusFile file) {
        return Pattern.compile("\\$\\((\\w+_maven)_units\\)")
                .matcher(file.unitPath())
                .results()
                .findFirst()
                .map(found -> found.group(1));
    }

    /** What is in {@code usage} reaches all that require it, also through other packages. The macros reach only their own file. */
    byte[] write(PlainSources sources, List<Path> unitFolders, Settings usage, List<Requirement> required) {
        IdeXml file = new IdeXml(folder).openPackage(name, false);
        IdeXml.Fields values = file.fields("$PkgDir(" + name + ")/", unitFolders, sources);
        Map<String, String> macros = new TreeMap<>(Map.of(
                name + "_units",
                values.units(),
                name + "_includes",
                values.includes(),
                name + "_options",
                values.options()));
        file.openOptions(new IdeXml.Fields("", "", ""), folder.resolve("lib"))
                .xml
                .empty(
                        "Conditionals",
                        "Value",
                        macros.entrySet().stream()
                                .map(macro -> macro.getKey() + " := '"
                                        + macro.getValue().replace("'", "''") + "';")
                                .collect(Collectors.joining(" ")))
                .open("BuildMacros")
                .empty("Count", "Value", macros.size());
        int number = 0;
        for (String macro : macros.keySet()) {
            file.xml.open("Item" + ++number).empty("Identifier", "Value", macro).close();
        }
        file.xml
                .close()
                .close()
                .empty("Description", "Value", "What pom.xml says. Do not edit this: run mvn fpc:lazarus.");
        return file.required("RequiredPkgs", required)
                .usage(List.of(), usage)
                .xml
                .toBytes();
    }
}
