package dev.fpcmaven.module.output;

import dev.fpcmaven.dependency.Dependencies;
import dev.fpcmaven.engine.api.BuildResult;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.Lcl;
import dev.fpcmaven.module.PascalModule;
import dev.fpcmaven.module.build.TargetBuild;
import dev.fpcmaven.testing.build.TestedModule;
import dev.fpcmaven.testing.run.RunOptions;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** Sets a compiled module up for its tests. */
public record UnderTest(RunOptions options) {
    public TestedModule of(TargetBuild target) throws IOException {
        return options.isDebugging()
                ? tested(target.with(BuildMode.DEBUG), target.compiled(), Optional.of("debug"))
                : tested(target, target.compiled(), Optional.empty());
    }

    private TestedModule tested(TargetBuild target, BuildResult main, Optional<String> variant) throws IOException {
        PascalModule module = target.module();
        return new TestedModule(
                module.coordinates().artifactId(),
                module.spec(),
                target.toolset(),
                main,
                variant,
                target.testDependencies(),
                (spec, product, upstream, layout) -> target.build(spec, product, upstream, layout, "Tests"),
                () -> withWidgets(target, main));
    }

    /** The module with a widgetset that can start here, unless it has one. */
    private Optional<TestedModule> withWidgets(TargetBuild target, BuildResult main) throws IOException {
        Dependencies dependencies = target.testDependencies();
        Optional<String> chosen = target.spec().lazarus().widgetset();
        boolean blind = target.target().isUnix()
                && !target.target().isMacos()
                && !chosen.equals(Optional.of(Lcl.NO_GUI))
                && Stream.of("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
                        .allMatch(name -> options.environment()
                                .getOrDefault(
                                        name,
                                        target.spec().options().environment().getOrDefault(name, ""))
                                .isEmpty());
        return blind || dependencies.packageOf(Lcl.INTERFACES).isEmpty()
                ? Optional.of(tested(
                        target.withLcl(blind ? Optional.of(Lcl.NO_GUI) : chosen),
                        main,
                        Optional.of("widgets-" + target.toolset().buildMode())))
                : Optional.empty();
    }
}
