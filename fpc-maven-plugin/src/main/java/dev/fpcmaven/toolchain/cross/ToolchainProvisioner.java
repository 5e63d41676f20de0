package dev.fpcmaven.toolchain.cross;

import dev.fpcmaven.compiler.FpcCompiler;
import dev.fpcmaven.compiler.MissingToolchainPart;
import dev.fpcmaven.compiler.SystemLibraries;
import dev.fpcmaven.compiler.Toolset;
import dev.fpcmaven.engine.api.Installations;
import dev.fpcmaven.engine.plan.TargetOptions;
import dev.fpcmaven.io.ledger.InputRecord;
import dev.fpcmaven.model.BuildException;
import dev.fpcmaven.model.Host;
import dev.fpcmaven.model.ModuleSpec;
import dev.fpcmaven.toolchain.CompilerSources;
import dev.fpcmaven.toolchain.ToolchainChoice;
import dev.fpcmaven.toolchain.pinned.CompilerArchive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Adds to one toolset what its installation lacks. */
final class ToolchainProvisioner {
    private final ToolchainChoice choice;
    private final ModuleSpec locations;
    private final ToolchainContext tools;
    private final Installations installations;
    private Toolset toolset;
    private Optional<CompilerSources> sources = Optional.empty();

    /** {@code locations} holds those of a module's settings that say where files are. */
    ToolchainProvisioner(Toolset wanted, ToolchainChoice choice, ModuleSpec locations, ToolchainContext tools) {
        this.toolset = wanted;
        this.choice = choice;
        this.locations = locations;
        this.tools = tools;
        this.installations = tools.engine().installations();
    }

    Toolset run() throws IOException {
        if (toolset.isCross()) {
            Set<MissingToolchainPart.Part> added = EnumSet.noneOf(MissingToolchainPart.Part.class);
            for (Optional<MissingToolchainPart> lack = lack(); lack.isPresent(); lack = lack()) {
                if (moduleSuppliesIt()) {
                    return toolset;
                }
                if (!added.add(lack.get().part())) {
                    throw lack.get();
                }
                add(lack.get());
            }
        }
        Optional<SystemLibraries> libraries =
                new TargetSystem(toolset, installations).libraries(choice.sysroot(), locations.common());
        if (choice.sysroot().isPresent() && libraries.isEmpty()) {
            tools.log().info("fpc.sysroot does not apply to " + toolset.target() + ": it is for Linux targets");
        }
        return toolset.with(toolset.supplement().with(toolset.isCross() ? packages() : Optional.empty(), libraries));
    }

    private Optional<MissingToolchainPart> lack() throws IOException {
        try {
            installations.setup(toolset);
            return Optional.empty();
        } catch (MissingToolchainPart e) {
            return Optional.of(e);
        }
    }

    private boolean moduleSuppliesIt() throws IOException {
        try {
            if (!locations.common().compilerArgs().isEmpty()) {
                installations.setup(
                        toolset,
                        TargetOptions.resolve(locations, toolset, installations, new InputRecord())
                                .settingsFor(toolset.target()),
                        locations.root());
            }
            return !locations.common().compilerArgs().isEmpty();
        } catch (MissingToolchainPart e) {
            return false;
        }
    }

    private void add(MissingToolchainPart lack) throws IOException {
        switch (lack.part()) {
            case COMPILER -> {
                CrossCompiler compiler = new CrossCompiler(toolset, tools);
                Optional<Path> installed = compiler.installed();
                // Sooner than after the compiler is built.
                toolset = installed.isPresent() ? toolset : Binutils.addTo(toolset);
                toolset = toolset.with(toolset.supplement()
                        .withCompiler(
                                installed.isPresent()
                                        ? installed.get()
                                        : compiler.built(requireSources(lack, "compiler"))));
            }
            case RUNTIME_LIBRARY -> {
                CompilerSources found = requireSources(lack, "rtl");
                choice.rtlDirectory()
                        .ifPresent(folder -> tools.log()
                                .warn("fpc.rtlDirectory is " + folder + ", which has no system.ppu for "
                                        + toolset.target() + " and Free Pascal "
                                        + toolset.compiler().version() + ". The run-time library is built from "
                                        + found.root() + " instead"));
                toolset = Binutils.addTo(toolset);
                toolset = toolset.with(
                        toolset.supplement().withRuntimeLibrary(new RuntimeLibrary(toolset, found, tools).built()));
            }
            case BINUTILS -> toolset = Binutils.addTo(toolset);
        }
    }

    /** Where the installation has an RTL, it may well have all that is used, and so does not depend on these. */
    private Optional<Path> packages() throws IOException {
        Optional<CompilerSources> found = sources();
        try {
            return found.isEmpty() ? Optional.empty() : Optional.of(PackageList.made(toolset, found.get(), tools));
        } catch (BuildException e) {
            tools.log()
                    .warn("The compiler's packages, such as the FCL, cannot be built for " + toolset.target() + ". "
                            + e.getMessage());
            return Optional.empty();
        }
    }

    private CompilerSources requireSources(MissingToolchainPart lack, String part) throws IOException {
        FpcCompiler compiler = toolset.compiler();
        String download = "Download fpc-" + compiler.version()
                + ".source.zip from https://www.freepascal.org/download.html, unpack it, and name that folder with -Dfpc.compilerSources.";
        String where = compiler.pin().isPresent()
                ? "The compiler " + compiler.pin().get().coordinates()
                        + " was published without them. If they are elsewhere, name their folder with -Dfpc.compilerSources."
                : sources().isPresent()
                        ? "Those in " + sources.orElseThrow().root() + " lack the compiler's own, as Lazarus's do. "
                                + download
                        : "None were found. "
                                + Host.advice(
                                        download,
                                        download,
                                        "On Debian and Ubuntu, install the package fpc-source. If they are elsewhere, name their folder with -Dfpc.compilerSources.");
        String addOn = Host.isWindows() && toolset.target().isWindows()
                ? " The download page of Lazarus has it, as the add-on whose name ends in cross-" + toolset.target()
                        + "-" + compiler.host().os() + ".exe."
                : "";
        return sources()
                .filter(found -> !found.folders(List.of(part)).isEmpty())
                .orElseThrow(() -> new BuildException(
                        lack.getMessage() + addOn + "\nOr let the build make it, from the sources of Free Pascal "
                                + compiler.version() + ". " + where,
                        lack));
    }

    private Optional<CompilerSources> sources() throws IOException {
        if (sources.isEmpty()) {
            Optional<FpcCompiler.Pin> pin = toolset.compiler().pin();
            sources = pin.isPresent() && choice.sources().isEmpty()
                    ? CompilerArchive.open(pin.get().archive(), pin.get().coordinates())
                            .sources(tools.store())
                    : CompilerSources.find(toolset.compiler(), choice.sources());
        }
        return sources;
    }
}
