package dev.fpcmaven.shipping.apidocs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.process.Executables;
import dev.fpcmaven.io.xml.Xml;
import dev.fpcmaven.io.xml.XmlWriter;
import dev.fpcmaven.model.BuildException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A program that writes API documentation. */
sealed interface DocTool {
    /** The folder that the pages are written to, inside the tool's working folder. */
    String OUTPUT = "fpc_html";

    Path executable(FpcCompiler compiler);

    /** Adds the files that the tool needs besides the units, and returns its arguments. */
    List<String> prepare(ModuleScan module, List<String> unitFiles, Map<String, Content> files) throws IOException;

    /** Reads the comments in the sources. */
    record PasDoc(String title) implements DocTool {
        @Override
        public Path executable(FpcCompiler compiler) {
            return Executables.require("pasdoc", "pasdoc", FileTrees.parent(compiler.executable()));
        }

        @Override
        public List<String> prepare(ModuleScan module, List<String> unitFiles, Map<String, Content> files) {
            List<String> options = new ArrayList<>(List.of(
                    "title=" + title.replaceAll("\\s+", " "),
                    "output=" + OUTPUT,
                    "source=fpc_units.txt",
                    "auto-abstract",
                    "write-uses-list",
                    "exclude-generator"));
            module.context().symbols().keySet().forEach(symbol -> options.add("define=" + symbol));
            files.put("fpc_units.txt", Content.of(String.join("\n", unitFiles).getBytes(UTF_8)));
            files.put("fpc_options.txt", Content.of(String.join("\n", options).getBytes(UTF_8)));
            return List.of("@fpc_options.txt");
        }
    }

    /** Reads the XML description files of a folder. */
    record FpDoc(String artifactId, Path descriptions) implements DocTool {
        @Override
        public Path executable(FpcCompiler compiler) {
            return compiler.tool("fpdoc", "fp-utils");
        }

        @Override
        public List<String> prepare(ModuleScan module, List<String> unitFiles, Map<String, Content> files)
                throws IOException {
            // The whole folder, for the examples and images that descriptions name.
            Content.ofFolder(descriptions, "").forEach(files::putIfAbsent);
            SortedSet<String> packages = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            List<String> described = new ArrayList<>();
            for (Map.Entry<Path, List<String>> file :
                    packagesByFile(descriptions).entrySet()) {
                String name = FileTrees.relative(descriptions, file.getKey());
                String text = Text.decode(Files.readAllBytes(file.getKey())).replaceFirst("^\\s*<\\?xml[^>]*>", "");
                files.put(name, Content.of(text.getBytes(UTF_8)));
                described.add(name);
                packages.addAll(file.getValue());
            }
            if (packages.size() > 1 && !packages.contains(artifactId)) {
                throw new BuildException("The description files in " + descriptions + " are for several packages, "
                        + packages + ". Give this module's the <package name=\"" + artifactId + "\">.");
            }
            XmlWriter project = new XmlWriter()
                    .open("docproject")
                    .open("options")
                    .empty(
                            "option",
                            "name",
                            "ostarget",
                            "value",
                            module.context().target().os())
                    .empty(
                            "option",
                            "name",
                            "cputarget",
                            "value",
                            module.context().target().cpu())
                    .close()
                    .open("packages")
                    .open("package", "name", packages.size() == 1 ? packages.first() : artifactId, "output", OUTPUT)
                    .open("units");
            String options = "-M" + module.context().settings().effectiveMode() + " -Sc -d"
                    + String.join(" -d", module.context().symbols().keySet());
            unitFiles.forEach(unit -> project.empty("unit", "file", unit, "options", options));
            project.close().open("descriptions");
            described.forEach(name -> project.empty("description", "file", name));
            files.put("fpc_project.xml", Content.of(project.toBytes()));
            return List.of("--project=fpc_project.xml", "--format=html");
        }

        /** The description files in a folder, each with the names of the packages that it describes. */
        static Map<Path, List<String>> packagesByFile(Path folder) throws IOException {
            Map<Path, List<String>> packages = new TreeMap<>();
            for (Path file : FileTrees.files(folder)) {
                if (FileTrees.extension(FileTrees.name(file)).equals(".xml")
                        && !FileTrees.name(file).startsWith(".")) {
                    try (InputStream in = Files.newInputStream(file)) {
                        org.w3c.dom.Element root = Xml.parse(in, file.toString());
                        if (root.getTagName().equals("fpdoc-descriptions")) {
                            packages.put(
                                    file,
                                    Xml.children(root, "package").stream()
                                            .map(element -> element.getAttribute("name"))
                                            .toList());
                        }
                    }
                }
            }
            return packages;
        }
    }
}
