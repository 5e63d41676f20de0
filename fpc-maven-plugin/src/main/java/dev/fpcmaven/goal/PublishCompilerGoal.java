package dev.fpcmaven.goal;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.io.ScratchFolder;
import dev.fpcmaven.maven.compiler.MavenInstallation;
import dev.fpcmaven.maven.repository.CompilerDeployment;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.BuildLog;
import dev.fpcmaven.model.Coordinates;
import dev.fpcmaven.toolchain.CompilerSources;
import dev.fpcmaven.toolchain.Installation;
import dev.fpcmaven.toolchain.pinned.CompilerArchive;
import dev.fpcmaven.toolchain.pinned.CompilerDescriptor;
import dev.fpcmaven.toolchain.pinned.CompilerPacker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Packs the installed compiler, and publishes it.
 *
 * @param directory where relative paths start
 */
public record PublishCompilerGoal(
        Path directory,
        Optional<String> name,
        Optional<String> sources,
        MavenInstallation maven,
        CompilerDeployment deployment,
        BuildLog log) {
    public void run() throws IOException {
        Coordinates coordinates = CompilerArchive.coordinatesOf(name.orElseThrow(
                () -> new BuildException("Name the compiler to publish, as in -Dfpc.compiler=com.example:fpc:3.2.2")));
        FpcCompiler compiler = maven.compiler(directory);
        try (ScratchFolder temporary = ScratchFolder.create()) {
            Path scratch = temporary.path();
            Path zip = scratch.resolve("compiler.zip");
            CompilerDescriptor descriptor = new CompilerPacker(
                            compiler,
                            Installation.of(compiler, maven.buildSession().installations()),
                            log)
                    .pack(CompilerSources.find(compiler, sources.map(directory::resolve)), zip);
            deployment.publish(coordinates, descriptor, zip, scratch);
        }
        log.info("To build with it, put <compiler>" + coordinates + "</compiler> in the plugin's <configuration>");
    }
}
