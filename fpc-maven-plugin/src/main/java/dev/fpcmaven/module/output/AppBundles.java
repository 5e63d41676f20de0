package dev.fpcmaven.module.output;

import dev.fpcmaven.compiler.options.MacOptions;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.engine.plan.ModuleScan;
import dev.fpcmaven.generation.Application;
import dev.fpcmaven.generation.BundleFiles;
import dev.fpcmaven.io.FileTrees;
import dev.fpcmaven.io.hash.Content;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.module.Project;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.source.scan.ScannedSource;
import dev.fpcmaven.source.scan.SourceKind;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Puts the graphical programs of a build for macOS into {@code .app} folders, without which they get no focus and no icon. */
record AppBundles(Project project, TargetBuild target) {

    /** Each bundle gets a copy of all that its program looks for beside itself. */
    SortedMap<String, Content> around(SortedMap<String, Content> files) throws IOException {
        BuildResult built = target.compiled();
        Set<String> programs = built.binaryContents().keySet();
        Optional<Application> application = project.application();
        ModuleScan scan = target.scan();
        List<String> graphical = scan.sources().binaries().stream()
                .filter(source -> source.kind() == SourceKind.PROGRAM
                        && application.flatMap(given -> given.bundle().wanted()).orElseGet(() -> isGraphical(source)))
                .flatMap(source -> Stream.ofNullable(built.binaries().get(source.file())))
                .map(FileTrees::name)
                .toList();
        SortedMap<String, Content> all = new TreeMap<>(graphical.size() < programs.size() ? files : Map.of());
        for (String program : graphical) {
            all.remove(program);
            String contents = program + ".app/Contents/";
            files.forEach((name, content) -> {
                if (name.equals(program) || !programs.contains(name)) {
                    all.put(contents + "MacOS/" + name, content);
                }
            });
            new BundleFiles(
                            program,
                            application,
                            project::property,
                            MacOptions.minimumIn(scan.context().arguments()))
                    .of(project.inputs())
                    .forEach((name, content) -> all.put(contents + name, content));
        }
        return all;
    }

    private static boolean isGraphical(ScannedSource program) {
        return program.uses(Lcl.INTERFACES) || program.applicationType().equals(Optional.of("GUI"));
    }
}
