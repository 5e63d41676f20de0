package dev.fpcmaven.lazarus.ide;

import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A project or a package that people open. It can be written into any folder. */
sealed interface IdeDocument {
    String fileName();

    /** Lazarus compiles it into {@code output}. */
    byte[] writeIn(Path folder, Path output) throws IOException;

    /** A program or a shared library.
     * @param workingFolder where the IDE runs it
     * @param widgetset absent in a file that all machines share
     */
    record Project(
            String name,
            Path program,
            Kind kind,
            List<Listing> files,
            SettingsPackage settings,

            Path workingFolder,
            Optional<String> widgetset)
            implements IdeDocument {
        enum Kind {
            CONSOLE,
            GRAPHICAL,
            LIBRARY
        }

        Project with(Optional<String> other) {
            return new Project(name, program, kind, files, settings, workingFolder, other);
        }

        /** The file in which the IDE keeps what is one machine's own. */
        static byte[] session(String widgetset) {
            return choose(
                            new XmlWriter()
                                    .open("CONFIG")
                                    .open("ProjectSession")
                                    .empty("Version", "Value", 12)
                                    .open("BuildModes", "Active", "Default"),
                            "SessionMatrixOptions",
                            widgetset)
                    .toBytes();
        }

        private static XmlWriter choose(XmlWriter xml, String element, String widgetset) {
            return xml.open(element, "Count", 1)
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
                            widgetset)
                    .close();
        }

        @Override
        public String fileName() {
            return name + ".lpi";
        }

        @Override
        public byte[] writeIn(Path folder, Path output) throws IOException {
            IdeXml file = new IdeXml(folder);
            XmlWriter xml = file.xml
                    .open("ProjectOptions")
                    .empty("Version", "Value", 12)
                    .open("General");
            // Left to itself, the IDE would take these two statements out of the program.
            xml.open("Flags")
                    .empty("MainUnitHasTitleStatement", "Value", "False")
                    .empty("MainUnitHasScaledStatement", "Value", "False")
                    .close()
                    .empty("SessionStorage", "Value", "InProjectDir")
                    .empty("Title", "Value", name)
                    .empty(
                            kind == Kind.GRAPHICAL ? "Scaled" : "UseAppBundle",
                            "Value",
                            kind == Kind.GRAPHICAL ? "True" : "False")
                    .empty("ResourceType", "Value", "res")
                    .close();
            xml.open("BuildModes").empty("Item", "Name", "Default", "Default", "True");
            widgetset.ifPresent(chosen -> choose(xml, "SharedMatrixOptions", chosen));
            xml.close()
                    .open("RunParams")
                    .empty("FormatVersion", "Value", 2)
                    .open("Modes")
                    .open("Mode", "Name", "default")
                    .open("local")
                    .empty("WorkingDirectory", "Value", "$(ProjPath)/" + file.path(workingFolder))
                    .close()
                    .close()
                    .close()
                    .close();
            file.required("RequiredPackages", List.of(settings.asRequirement()));
            xml.open("Units")
                    .open("Unit")
                    .empty("Filename", "Value", file.path(program))
                    .empty("IsPartOfProject", "Value", "True")
                    .close();
            for (Listing unit : files) {
                unit.describeInProject(xml.open("Unit").empty("Filename", "Value", file.path(unit.file())));
                xml.close();
            }
            xml.close().close();
            file.openOptions(settings.macros(), output.resolve("lib/" + name));
            xml.open("Target")
                    .empty("Filename", "Value", file.path(output.resolve("bin/" + name)))
                    .close();
            file.openLinking().open("Options");
            if (kind == Kind.GRAPHICAL) {
                xml.open("Win32").empty("GraphicApplication", "Value", "True");
            } else if (kind == Kind.LIBRARY) {
                xml.empty("ExecutableType", "Value", "Library");
            }
            return xml.toBytes();
        }
    }

    /** A library. */
    record Library(
            String name,
            List<Listing> files,
            IdeXml.Fields fields,

            List<Requirement> required,
            List<Path> compiledUnits,
            Settings usage)
            implements IdeDocument {
        /** Lazarus makes a unit of the package's name, so that may not be one of the module's. */
        static String nameOf(String artifactId) {
            return identifier(artifactId) + "_pkg";
        }

        @Override
        public String fileName() {
            return name + ".lpk";
        }

        @Override
        public byte[] writeIn(Path folder, Path output) {
            IdeXml file = new IdeXml(folder).openPackage(name, true).openOptions(fields, output.resolve("lib/" + name));
            file.openLinking().close().close();
            return file.files(files)
                    .required(
                            "RequiredPkgs",
                            Stream.concat(required.stream(), Stream.of(Requirement.shipped("FCL")))
                                    .toList())
                    .usage(compiledUnits, usage)
                    .xml
                    .toBytes();
        }
    }

    static String identifier(String text) {
        return text.replaceAll("\\W", "_").replaceFirst("^(?=\\d)", "_");
    }
}
