package dev.fpcmaven.module.editor;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.io.CodePages;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.Json;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.UnitName;
import dev.fpcmaven.module.ModuleDescription;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.testing.build.RunnerSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A workspace file for VS Code: the search paths for a Pascal language server, tasks that run Maven, and ways to debug. */
public record CodeWorkspace(Path root, List<ModuleDescription> modules, Optional<Path> compilerSources) {
    private static final String DEBUG_BUILD = "Build for debugging";

    /** Writes it into a folder, and returns its place. */
    public Path writeIn(Path folder) throws IOException {
        Path options = folder.resolve("search-paths.cfg");
        FileTrees.writeIfChanged(
                options, String.join("\n", searchPaths()).concat("\n").getBytes(CodePages.OF_PATHS));
        Path file = folder.resolve(FileTrees.name(root) + ".code-workspace");
        FileTrees.writeIfChanged(file, toBytes(options));
        return file;
    }

    private List<String> searchPaths() {
        return modules.stream()
                .flatMap(ModuleDescription::allSources)
                .flatMap(sources -> Stream.concat(
                        sources.unitFolders().stream().map(folder -> "-Fu" + folder),
                        sources.includeFolders().stream().map(folder -> "-Fi" + folder)))
                .distinct()
                .toList();
    }

    private byte[] toBytes(Path options) {
        return Json.toBytes(Json.object(
                "folders",
                List.of(Json.object("path", root)),
                "settings",
                settings(options),
                "tasks",
                Json.object(
                        "version",
                        "2.0.0",
                        "tasks",
                        List.of(
                                task("Compile", "build", true, "compile"),
                                task("Test", "test", true, "test"),
                                task(DEBUG_BUILD, "build", false, "test", "-DskipTests", "-Dfpc.buildMode=debug"))),
                "launch",
                Json.object(
                        "version",
                        "0.2.0",
                        "configurations",
                        launches(),
                        "inputs",
                        List.of(Json.object(
                                "id",
                                "tests",
                                "type",
                                "promptString",
                                "description",
                                "The tests to run, such as TCart*#TestAdd",
                                "default",
                                "*")))));
    }

    /** The server has one search path for all. It applies that to the files in the workspace, and the compiler's to the others. */
    private Map<String, Object> settings(Path compilerOptions) {
        Toolset toolset = modules.get(0).toolset();

        Set<String> options =
                new LinkedHashSet<>(List.of("-M" + modules.get(0).main().mode()));
        options.add("\"@" + compilerOptions + "\"");
        options.addAll(searchPaths());
        modules.stream()
                .flatMap(ModuleDescription::allSources)
                .forEach(sources -> sources.defines().forEach(define -> options.add("-d" + define.name())));
        Map<String, Object> settings = Json.object(
                "pascalLanguageServer.initializationOptions.fpcOptions",
                options,
                "pascalLanguageServer.env.PP",
                toolset.executable(),
                "pascalLanguageServer.env.FPCTARGET",
                toolset.target().os(),
                "pascalLanguageServer.env.FPCTARGETCPU",
                toolset.target().cpu());
        compilerSources.ifPresent(folder -> settings.put("pascalLanguageServer.env.FPCDIR", folder));
        return settings;
    }

    private Map<String, Object> task(String label, String group, boolean byDefault, String... arguments) {
        return Json.object(
                "label",
                label,
                "type",
                "process",
                "command",
                Host.isWindows() ? "mvn.cmd" : "mvn",
                "args",
                Stream.concat(Stream.of("-B"), Stream.of(arguments)).toList(),
                "options",
                Json.object("cwd", root),
                "group",
                Json.object("kind", group, "isDefault", byDefault),
                "problemMatcher",
                Json.object(
                        "owner",
                        "fpc",
                        "fileLocation",
                        "absolute",
                        "pattern",
                        Json.object(
                                "regexp",
                                "^\\[(ERROR|WARNING)\\] (.+?):\\[(\\d+)(?:,(\\d+))?\\] (.*)$",
                                "severity",
                                1,
                                "file",
                                2,
                                "line",
                                3,
                                "column",
                                4,
                                "message",
                                5)));
    }

    private List<Object> launches() {
        List<Object> launches = new ArrayList<>();
        for (ModuleDescription each : modules) {
            PascalModule module = each.module();
            each.programs()
                    .forEach(program -> launches.add(launch(FileTrees.name(program), program, List.of(), module)));
            for (Path program : each.testPrograms()) {
                boolean generated = UnitName.ofFile(program).toString().equals(RunnerSource.PROGRAM);
                launches.add(launch(
                        generated ? "Tests of " + module.coordinates().artifactId() : FileTrees.name(program),
                        program,
                        generated ? List.of("${input:tests}") : List.of(),
                        module));
            }
        }
        return launches;
    }

    private static Map<String, Object> launch(String name, Path program, List<String> arguments, PascalModule module) {
        return Json.object(
                "name",
                name,
                "type",
                "cppdbg",
                "request",
                "launch",
                "program",
                program,
                "args",
                arguments,
                "cwd",
                module.folders().root(),
                "MIMode",
                Host.CURRENT == Host.MACOS ? "lldb" : "gdb",
                "preLaunchTask",
                DEBUG_BUILD);
    }
}
