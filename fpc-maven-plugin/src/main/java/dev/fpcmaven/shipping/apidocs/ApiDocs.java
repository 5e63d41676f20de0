package dev.fpcmaven.shipping.apidocs;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Text;
import dev.fpcmaven.io.hash.Checksum;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.io.hash.Digest;
import dev.fpcmaven.io.ledger.MadeFolder;
import dev.fpcmaven.io.ledger.OutputFolder;
import dev.fpcmaven.io.process.ChildProcess;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes the HTML documentation of a module's units. */
public record ApiDocs(DocTool tool) {
    private static final Pattern PROBLEM = Pattern.compile("(?i)(Warning|Error|Fatal)\\b.*");

    /** With the tool of this name. Without a name, with fpdoc if there are description files, and else with PasDoc. */
    public static ApiDocs with(Optional<String> toolName, String artifactId, String title, Path descriptions)
            throws IOException {
        String name = toolName.isPresent()
                ? toolName.get()
                : DocTool.FpDoc.packagesByFile(descriptions).isEmpty() ? "pasdoc" : "fpdoc";
        return new ApiDocs(
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "fpdoc" -> new DocTool.FpDoc(artifactId, descriptions);
                    case "pasdoc" -> new DocTool.PasDoc(title);
                    default -> throw new BuildException("<docTool> is '" + name + "'. It must be fpdoc or pasdoc.");
                });
    }

    /** The pages, which are made in {@code work} unless they are there already. */
    public SortedMap<String, Content> pages(ModuleScan module, FpcCompiler compiler, Path work, BuildLog log)
            throws IOException {
        StagedUnits staged = new StagedUnits(module);
        SortedMap<String, Content> files = new TreeMap<>(staged.files());
        Path executable = tool.executable(compiler);
        List<String> command = new ArrayList<>(List.of(executable.toString()));
        command.addAll(tool.prepare(module, staged.unitFiles(), files));
        Digest.Builder inputs = Digest.builder().addAll(command).add(Checksum.ofFile(executable));
        files.forEach((name, content) -> inputs.add(name).add(content.checksum()));
        new MadeFolder(work).update(inputs.build(), folder -> {
            log.info(
                    "Documenting " + Text.count(module.units().size(), "unit") + " with " + FileTrees.name(executable));
            new OutputFolder(folder, folder.resolve("fpc_ledger"))
                    .filesOf("inputs")
                    .sync(files);
            Path output = Files.createDirectory(folder.resolve(DocTool.OUTPUT));
            ChildProcess.Outcome outcome = ChildProcess.run(command, folder);
            // Both tools pass over a unit that they cannot parse, and PasDoc then ends with 1.
            if (!Files.exists(output.resolve("index.html")) || !outcome.output().contains("Done")) {
                // Both tools begin with four lines about themselves.
                throw new BuildException(FileTrees.name(executable) + " failed:\n"
                        + staged.translate(outcome.output()
                                .lines()
                                .skip(4)
                                .filter(line -> !line.startsWith("Info["))
                                .collect(Collectors.joining("\n"))
                                .strip()));
            }
            outcome.output()
                    .lines()
                    .filter(PROBLEM.asMatchPredicate())
                    .map(staged::translate)
                    .forEach(log::warn);
        });
        return Content.ofFolder(work.resolve(DocTool.OUTPUT), "");
    }
}
