package dev.fpcmaven.maven.project;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.engine.api.BuildOptions;
import dev.fpcmaven.io.IoFunction;
import dev.fpcmaven.maven.compiler.CompilerChoice;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildMode;
import dev.fpcmaven.model.LazarusChoice;
import dev.fpcmaven.model.OutputTimestamp;
import dev.fpcmaven.model.Packaging;
import dev.fpcmaven.model.Target;
import dev.fpcmaven.module.ModuleFolders;
import dev.fpcmaven.module.TargetSpec;
import dev.fpcmaven.toolchain.CodeOptions;
import dev.fpcmaven.toolchain.GlibcVersion;
import dev.fpcmaven.toolchain.ToolchainChoice;
import dev.fpcmaven.toolchain.pinned.CompilerArchive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Turns the settings of a POM into the compiler and the options for each target.
 *
 * @param options those of the run, which a POM adds to
 */
public record TargetReader(
        ModuleFolders folders,
        Packaging packaging,
        IoFunction<CompilerChoice, FpcCompiler> compilers,
        BuildOptions options) {

    /** The target of the compiler that a configuration chooses. */
    public Target host(Configuration given) {
        return compiler(given).host();
    }

    public TargetSpec read(Configuration given, Target target) {
        boolean split = given.flag(Setting.SPLIT_DEBUG_SYMBOLS).orElse(false);
        CodeOptions code = new CodeOptions(
                given.text(Setting.BUILD_MODE).map(BuildMode::parse).orElse(BuildMode.RELEASE),
                given.flag(Setting.SMART_LINK),
                given.flag(Setting.STRIP),
                split,
                given.text(Setting.RTL_DIRECTORY)
                        .map(folder -> folders.resolve(folder).toString()),
                given.text(Setting.BINUTILS_PREFIX));
        LazarusChoice lazarus = new LazarusChoice(
                given.text(Setting.LAZARUS_DIRECTORY).map(folders::resolve), given.text(Setting.WIDGETSET));
        BuildOptions own = options.failingOnWarning(
                        given.flag(Setting.FAIL_ON_WARNING).orElse(false))
                .at(given.text(Setting.OUTPUT_TIMESTAMP).flatMap(OutputTimestamp::parse));
        ToolchainChoice toolchain = new ToolchainChoice(
                folder(given, Setting.COMPILER_SOURCES, target),
                folder(given, Setting.SYSROOT, target),
                folder(given, Setting.RTL_DIRECTORY, target),
                given.text(Setting.MAX_GLIBC).map(GlibcVersion::parse));
        return new TargetSpec(code.toolset(compiler(given), target, packaging), toolchain, lazarus, split, own);
    }

    private Optional<Path> folder(Configuration given, Setting setting, Target target) {
        return given.text(setting).map(name -> folders.resolve(name.replace("{target}", target.toString())));
    }

    private FpcCompiler compiler(Configuration given) {
        try {
            return compilers.apply(new CompilerChoice(
                    given.text(Setting.COMPILER).map(CompilerArchive::coordinatesOf),
                    given.text(Setting.EXECUTABLE),
                    given.text(Setting.REQUIRED_VERSION)));
        } catch (IOException e) {
            throw BuildException.of(e);
        }
    }

    /** The settings that shape code and are no part of a spec. */
    static String describeCode(Configuration given) {
        return Stream.concat(
                        Stream.of(given.text(Setting.BUILD_MODE)
                                .map(BuildMode::parse)
                                .orElse(BuildMode.RELEASE)
                                .toString()),
                        Stream.of(Setting.SMART_LINK, Setting.STRIP, Setting.SPLIT_DEBUG_SYMBOLS)
                                .flatMap(setting -> given
                                        .flag(setting)
                                        .filter(on -> on || setting != Setting.SPLIT_DEBUG_SYMBOLS)
                                        .map(on -> setting.element() + "=" + on)
                                        .stream()))
                .collect(Collectors.joining(", "));
    }
}
