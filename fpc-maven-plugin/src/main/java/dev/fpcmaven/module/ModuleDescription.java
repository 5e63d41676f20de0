package dev.fpcmaven.module;

import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.OutputLayout;
import dev.fpcmaven.io.Json;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.model.Define;
import dev.fpcmaven.model.SyntaxMode;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What an editor needs to know of a module, for one target. {@code docs/editors.md} has its form in JSON.
 *
 * @param tests absent if it has none
 * @param libraries the sources of its dependencies, the tests' among them
 * @param programs where its programs will be
 */
public record ModuleDescription(
        PascalModule module,
        Toolset toolset,
        Sources main,
        Optional<Sources> tests,
        Map<Coordinates, Sources> libraries,
        Sources lazarus,
        List<Path> programs,
        List<Path> testPrograms) {
    /** Some sources, as plain {@code fpc} would have to be told of them. */
    public record Sources(SyntaxMode mode, List<Define> defines, List<Path> unitFolders, List<Path> includeFolders) {
        private Map<String, Object> toJson() {
            return Json.object(
                    "mode", mode, "defines", defines, "unitFolders", unitFolders, "includeFolders", includeFolders);
        }
    }

    /** Its own first. */
    public Stream<Sources> allSources() {
        return Stream.of(Stream.of(main), tests.stream(), libraries.values().stream(), Stream.of(lazarus))
                .flatMap(each -> each);
    }

    public static byte[] toJson(Collection<ModuleDescription> modules) {
        return Json.toBytes(Json.object(
                "format",
                1,
                "modules",
                modules.stream().map(ModuleDescription::toJson).toList()));
    }

    private Map<String, Object> toJson() {
        OutputLayout layout = module.layout(toolset.target());
        Map<String, Object> json = Json.object(
                "coordinates",
                module.coordinates(),
                "packaging",
                module.packaging(),
                "folder",
                module.folders().root(),
                "compiler",
                Json.object(
                        "executable",
                        toolset.executable(),
                        "version",
                        toolset.compiler().version()),
                "target",
                toolset.target(),
                "buildMode",
                toolset.buildMode());
        json.putAll(main.toJson());
        tests.ifPresent(present -> json.put("tests", present.toJson()));
        Map<Coordinates, Object> dependencies = new LinkedHashMap<>();
        libraries.forEach((name, sources) -> dependencies.put(name, sources.toJson()));
        json.putAll(Json.object(
                "dependencies",
                dependencies,
                "lazarus",
                lazarus.toJson(),
                "outputs",
                Json.object(
                        "units",
                        layout.units(),
                        "binaries",
                        layout.binaries(),
                        "programs",
                        programs,
                        "testPrograms",
                        testPrograms)));
        return json;
    }
}
